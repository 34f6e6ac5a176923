import type { Condition, Count, HeldMove, RuleSearch, RuleSet, RuleTerms } from './explanation.js';
import { counted, figure, percent } from './numbers.js';
import type { Operation } from './solve.js';
import { durationText, listed, stepText, throughputText } from './wording.js';

// Sentences about the policy that the terminal and the page share.

export const RULES_PREAMBLE =
  'Make every move that the supervisor and the rules allow, jobs furthest along first and loads last. ' +
  'If nothing is in process and the rules allow no move, ignore them for one move.';

/** A sequence of up to this many loads is spelt out; a longer one has its repeats counted. */
const MOST_LOADS_SPELT_OUT = 6;

export function ruleText(rule: RuleTerms): string {
  if (rule.kind === 'sequence') return `Load in turn: ${sequenceText(rule.processes)}, and repeat`;
  const move = stepText(rule.move);
  const conditions = listed(rule.while.map(conditionText));
  if (rule.kind === 'prefer')
    return `Rather ${move} than ${stepText(rule.over)}${conditions && ` while ${conditions}`}`;
  if (rule.while.length === 0) return `Never ${move}`;
  if (rule.while.length > 1) return `Do not ${move} while ${conditions}`;
  return `${move[0].toUpperCase()}${move.slice(1)} only while ${conditionText(opposite(rule.while[0]))}`;
}

function sequenceText(processes: string[]): string {
  if (processes.length <= MOST_LOADS_SPELT_OUT) return processes.join(', ');
  const starts = [...processes.keys()].filter((i) => processes[i] !== processes[i - 1]);
  const lengths = starts.map((start, run) => (starts[run + 1] ?? processes.length) - start);
  return starts.map((start, run) => `${lengths[run] > 1 ? `${lengths[run]} × ` : ''}${processes[start]}`).join(', ');
}

function opposite({ count, is, jobs }: Condition): Condition {
  return is === 'at-most' ? { count, is: 'at-least', jobs: jobs + 1 } : { count, is: 'at-most', jobs: jobs - 1 };
}

function conditionText({ count, is, jobs }: Condition): string {
  const kind = 'process' in count ? `${count.process} job` : 'job';
  const subject =
    jobs === 0
      ? `no ${kind} is`
      : `${is === 'at-most' ? 'at most' : 'at least'} ${counted(jobs, `${kind} is`, `${kind}s are`)}`;
  return `${subject} ${placeText(count)}`;
}

function placeText(count: Count): string {
  if (count.of === 'system' || count.of === 'process') return 'in the system';
  if (count.of === 'resource') return `in ${count.resource}`;
  return count.of === 'stage' ? `at ${count.stage}` : `${count.of} at ${count.stage}`;
}

/** Rounded down, so that 100% means the optimum. */
export function shareText({ shareOfOptimum }: RuleSet): string {
  return percent(Math.floor(1000 * shareOfOptimum + 1e-3) / 1000);
}

export function ruleSetText(set: RuleSet, operation: Operation): string {
  const { length } = set.rules;
  const subject = length === 0 ? 'Without any rule it reaches' : counted(length, 'rule reaches', 'rules reach');
  const whole = operation.status === 'optimal' ? 'the optimum' : 'the best policy found';
  const made = Object.values(set.byProcess).reduce((sum, part) => sum + part);
  const isOffMix = made > set.throughput * (1 + 1e-6);
  const stranded = listed(set.stranded.map(({ process, stage }) => `${process}.${stage}`));
  return [
    `${subject} ${throughputText(set.throughput, operation.unit)}${isOffMix ? ' towards the mix' : ''},`,
    `${shareText(set)} of ${whole}, evaluated exactly.`,
    ...(isOffMix ? [`In all that makes ${productsText(set.byProcess, operation)}.`] : []),
    ...(stranded ? [`A job is left waiting for ever at ${stranded}.`] : []),
  ].join(' ');
}

function productsText(byProcess: Record<string, number>, { unit }: Operation): string {
  const made = Object.entries(byProcess).filter(([, throughput]) => throughput > 0);
  const amounts = made.map(([name, throughput]) => `${figure(throughput, 4)} of ${name}`);
  return `${listed(amounts)} per ${unit ? 'hour' : 'unit of time'}`;
}

/** What the search for rules left out, if anything. */
export function ruleSearchNote({ ruleSets, ended }: RuleSearch): string | undefined {
  if (ended === 'finished') return undefined;
  const cause = {
    effort: 'used up the effort allowed',
    memory: 'needed more memory than is allowed',
    interrupted: 'was interrupted',
  }[ended];
  return ruleSets.length === 0
    ? `Rules were left out: the search for them ${cause}.`
    : `Better rules may exist: the search ${cause}.`;
}

export function heldMoveText(held: HeldMove, { unit, throughput }: Operation): string {
  const move = stepText(held.move);
  const time = held.shareOfTime < 0.001 ? 'under 0.1%' : percent(held.shareOfTime);
  const fact = held.isEverMade
    ? `It could ${move} but waits, for ${time} of the time.`
    : `It could ${move} for ${time} of the time, but never does.`;
  if (held.throughputWithout === null) {
    const isTie = held.timeSaved * throughput.total < 1e-6;
    return `${fact} ${isTie ? 'That gains next to nothing.' : `That saves about ${durationText(held.timeSaved, unit)}${unit ? '' : ' units of time'} on each occasion.`}`;
  }
  const loss = 1 - held.throughputWithout / throughput.total;
  return `${fact} Making the move at once would lose ${loss < 0.001 ? 'under 0.1%' : percent(loss)} of the throughput.`;
}

/** Paragraphs on how to run a randomized policy or campaigns; none for a deterministic policy. */
export function policyKindText(operation: Operation): string[] {
  const { kind, regimes } = operation.policy;
  const draws =
    'In some states the policy draws lots between decisions, with the odds that its table gives: that is how it meets the mix. ' +
    'Draw afresh each time that such a state comes up.';
  if (kind !== 'campaigns') return kind === 'randomized' ? [draws] : [];
  const drawsLots = regimes.some(({ table }) => table.some(({ decisions }) => decisions.length > 1));
  return [
    `The mix is best met in ${regimes.length} campaigns that take turns, each with its own table.`,
    ...regimes.map(
      ({ share, byProcess }, index) =>
        `Campaign ${index + 1} runs for ${percent(share)} of the time, and makes ${productsText(byProcess, operation)} meanwhile.`,
    ),
    'To change over, follow the next campaign’s table from whatever state the system is in: it leads there safely. ' +
      'A changeover can lose time, so the throughput is approached as the campaigns lengthen.',
    ...(drawsLots ? [draws] : []),
  ];
}
