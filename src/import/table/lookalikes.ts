import type { SourceRange } from '../../model/system.js';
import { groupBy } from '../group.js';
import { listed, type Warnings } from '../source.js';

/** People type one name in several ways, and each would become a thing of its own. */
export function warnOfLookalikes(named: { name: string; at: SourceRange }[], warnings: Warnings): void {
  const likeness = ({ name }: { name: string }) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[ _\p{Pd}\p{Cf}]|[.,;:]$/gu, '');
  for (const [first, second] of groupBy(named, likeness)) {
    if (!second) continue;
    const message = `${listed([first.name, second.name], ' and ')} are taken to be different. If they are one, spell them alike.`;
    warnings.add('similar-names', `Row ${second.at.line}: ${message}`, second.at);
  }
}
