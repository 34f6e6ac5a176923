import type { Step } from '../report/report.js';
import type { Operation } from '../report/solve.js';
import type { StatesReport, StuckJobs } from '../report/states.js';
import { count, counted, percent } from './numbers.js';
import { shortStepText, stuckText } from './phrases.js';

// What the terminal, the editor and the page say of a model that runs without a supervisor.

const MOST_STUCK_TOLD = 6;
const MOST_STEPS_TOLD = 40;

/** Goes on after "With `supervisor none`,". If no job is stuck, the jobs can move for ever without leaving. */
export function hazardText(stuck: StuckJobs[], way: Step[] | undefined): string {
  const few = (texts: string[], most: number) =>
    texts.length > most + 1 ? [...texts.slice(0, most), `and ${count(texts.length - most)} more`] : texts;
  const fate =
    stuck.length > 0
      ? `the system can deadlock: ${few(stuck.map(stuckText), MOST_STUCK_TOLD).join('; ')}.`
      : 'the system can get where its jobs may never all leave, although some can still move.';
  if (!way) return fate;
  return `${fate} The way there takes ${counted(way.length, 'step')}: ${few(stepTexts(way), MOST_STEPS_TOLD).join(', ')}.`;
}

/** A step that is repeated is told once. */
export function stepTexts(trace: Step[]): string[] {
  const runs: { text: string; times: number }[] = [];
  for (const text of trace.map((step) => shortStepText(step))) {
    const last = runs.at(-1);
    if (last?.text === text) last.times++;
    else runs.push({ text, times: 1 });
  }
  return runs.map(({ text, times }) => (times === 1 ? text : `${text} (${counted(times, 'time')})`));
}

/** Whether the model's own constraints suffice, and what they admit. Empty if it has none, and has a supervisor. */
export function ownConstraintsTexts({ supervisor, states, deadlock, constraints }: StatesReport): string[] {
  if (!constraints && supervisor !== 'none') return [];
  const own = constraints ? (constraints.count === 1 ? 'The constraint' : 'The constraints') : 'The capacities';
  const [doNot, s] = constraints?.count === 1 ? ['does not', 's'] : ['do not', ''];
  const fate = deadlock ? 'deadlock' : 'jobs from going round for ever';
  const outcome = supervisor === 'none' ? 'so the timed analyses refuse this model' : 'so a supervisor is still needed';
  const verdict =
    states.safe === states.reachable ? `${own} prevent${s} deadlock.` : `${own} ${doNot} prevent ${fate}, ${outcome}.`;
  if (!constraints?.safeWithout) return [verdict];
  const { admitted = 0, safeWithout } = constraints;
  const [they, them] = s ? ['It', 'it'] : ['They', 'them'];
  const share = admitted === safeWithout ? 'all' : `${count(admitted)} (${percent(admitted / safeWithout)}) of the`;
  return [verdict, `${they} admit${s} ${share} ${count(safeWithout)} states that are safe without ${them}.`];
}

/** What the model's own constraints cost, if they are its supervisor and that could be worked out. */
export function constraintsCostText({ supervisor, supervisors = [] }: Operation): string | undefined {
  const own = supervisors.find((tried) => tried.supervisor === 'none' && tried.isAgainstUnconstrained);
  if (supervisor !== 'none' || own?.cost === undefined) return undefined;
  const loss = own.cost === 0 ? 'no throughput' : `${percent(own.cost)} of the throughput`;
  return `The constraints cost ${loss}, against the optimal supervisor without them.`;
}

export const AGAINST_UNCONSTRAINED =
  'The shares are of the model without its constraints, under the optimal supervisor.';
