import { describeMove } from '../../plant/names.js';
import type { Condition, Rule, RuleTerms } from '../../report/explanation.js';
import { ruleText } from '../../wording/policy.js';
import type { Clause } from './dispatch.js';
import { NO_MOVE, type Situations } from './situations.js';

/** In the user's names: the sequence, the holds from load to exit, and then the priorities. */
export function describeRules({ graph, counters, sequence }: Situations, clauses: Clause[]): Rule[] {
  const { plant } = graph;
  const step = (id: number) => describeMove(plant, plant.moves[id]);
  const termsOf = ({ move, behind, tests }: Clause): RuleTerms => {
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
  const terms: RuleTerms[] = [
    ...(sequence.length > 0 ? [{ kind: 'sequence' as const, processes }] : []),
    ...ordered.map(termsOf),
  ];
  const hasOneEntry = (name: string) =>
    plant.stages.filter(({ process, isSource }) => isSource && plant.system.processes[process].name === name).length ===
    1;
  return terms.map((rule) => ({ ...rule, text: ruleText(rule, hasOneEntry) }));
}
