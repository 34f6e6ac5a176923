import type { SourceRange } from '../../model/system.js';
import { badOption } from '../../runtime/settings.js';
import { counted } from '../../wording/numbers.js';
import { groupBy } from '../group.js';
import { listed, quoted, type Warnings } from '../source.js';

/**
 * A file may have lanes for several kinds of vehicle, and a model has one fleet. `lanes` names the kind once for each
 * lane that is meant for it. Unless one is wanted, the kind with the most open lanes is taken.
 */
export function chooseFleet(
  lanes: { name: string; isClosed?: boolean; at: SourceRange }[],
  kind: 'vehicle type' | 'graph',
  wanted: string | undefined,
  warnings: Warnings,
): string | undefined {
  const fleets = groupBy(lanes, ({ name }) => name)
    .map((own) => ({ ...own[0], lanes: own.filter(({ isClosed }) => !isClosed).length }))
    .sort((a, b) => b.lanes - a.lanes);
  const names = fleets.map(({ name }) => name);
  if (wanted !== undefined) {
    const found =
      names.find((name) => name === wanted) ?? names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (found === undefined)
      throw badOption(`There is no ${kind} ${quoted(wanted)}. The file has ${listed(names) || 'none'}.`);
    return found;
  }
  if (fleets.length > 1) {
    const answers = fleets.map(({ name, lanes }) => ({
      label: `${name} (${counted(lanes, 'lane')})`,
      options: { select: name },
    }));
    const message = `The model is for the ${kind} ${quoted(names[0])}, which has the most lanes. It leaves out ${listed(names.slice(1))}.`;
    warnings.add('left-out', message, fleets[1].at, {
      question: { text: `Which ${kind} is to be imported?`, answers },
      flagAdvice: 'Choose one with --select.',
    });
  }
  return names.at(0);
}
