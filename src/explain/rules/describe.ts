import { ruleStepOf } from '../../plant/names.js';
import { NO_MOVE, type Clause } from '../../policy/rules/clauses.js';
import { withSentences } from '../../policy/rules/sentences.js';
import type { Condition, FoundTerms, Rule } from '../../report/rules.js';
import { type Situations } from './situations.js';

/**
 * Writes the rules in the user's names: first the sequence, then the holds from load to exit, and then the preferences.
 */
export function describeRules({ graph, counters, sequence }: Situations, clauses: Clause[]): Rule<FoundTerms>[] {
  const { plant } = graph;
  const step = (id: number) => ruleStepOf(plant, plant.moves[id]);
  const termsOf = ({ move, behind, tests }: Clause): FoundTerms => {
    const conditions = tests.map(({ counter, isAbove, jobs }): Condition => {
      const { count } = counters[counter];
      return isAbove ? { count, is: 'at-least', jobs: jobs + 1 } : { count, is: 'at-most', jobs };
    });
    return behind === NO_MOVE
      ? { kind: 'hold', move: step(move), while: conditions }
      : { kind: 'prefer', move: step(behind), over: step(move), while: conditions };
  };
  const ordered = clauses.toSorted((a, b) => {
    const [first, second] = [plant.moves[a.move], plant.moves[b.move]];
    return (
      Number(a.behind !== NO_MOVE) - Number(b.behind !== NO_MOVE) ||
      first.process - second.process ||
      first.from - second.from ||
      first.to - second.to
    );
  });
  const processes = sequence.map((index) => plant.system.processes[index].name);
  const terms: FoundTerms[] = [
    ...(sequence.length > 0 ? [{ kind: 'sequence' as const, processes }] : []),
    ...ordered.map(termsOf),
  ];
  return withSentences(terms, plant);
}
