import { OUTSIDE } from '../../../plant/stages.js';
import { compileRules } from '../../../policy/rules/compile.js';
import { RulePolicy } from '../../../policy/rules/rule-policy.js';
import type { RulesData } from './data.js';
import { isFinished, UnknownStateError, type Decide } from './jobs.js';

export function byRules(data: RulesData): Decide {
  const { stages, processes, limits, forbidden } = data;
  const processAt = stages.map(({ process }) => processes.findIndex(({ name }) => name === process));
  const moves = data.moves.map(({ from, to }, index) => ({ index, process: processAt[to], from: from ?? OUTSIDE, to }));
  const policy = new RulePolicy(compileRules(data.rules, data), moves);
  const loaded = new Float64Array(processes.length);
  const admits = (jobs: Int32Array) =>
    limits.every(({ terms, most }) => terms.reduce((sum, [stage, units]) => sum + units * jobs[stage], 0) <= most) &&
    !forbidden.some((set) => set.every(([stage, least]) => jobs[stage] >= least));

  return (book) => {
    const [jobs, finished] = [new Int32Array(stages.length), new Int32Array(stages.length)];
    const inSystem = new Int32Array(processes.length);
    const since = new Float64Array(stages.length);
    let inProcess = 0;
    for (const at of book.values()) {
      jobs[at.stage]++;
      inSystem[processAt[at.stage]]++;
      if (!isFinished(at, stages)) inProcess++;
      else if (finished[at.stage]++ === 0) since[at.stage] = at.since;
    }
    if (!admits(jobs)) throw new UnknownStateError('The supervisor does not admit these jobs together.');
    const occupied = Int32Array.from(stages.keys()).filter((stage) => jobs[stage] > 0);
    const move = policy.decide({
      jobs,
      finished,
      occupied,
      occupiedCount: occupied.length,
      loaded,
      inSystem,
      jobCount: book.size,
      inProcess,
      waitingSince: (stage) => since[stage],
      allows: ({ from, to }) =>
        (from === OUTSIDE || finished[from] > 0) &&
        admits(jobs.map((count, stage) => count - Number(stage === from) + Number(stage === to))),
    });
    if (!move && inProcess === 0) throw new UnknownStateError('None of these jobs can move on safely.');
    if (move?.from === OUTSIDE) loaded[move.process]++;
    return move?.index ?? null;
  };
}
