import type { Step } from '../report/report.js';
import type { Baseline, Condition, Count, RuleTerms } from '../report/rules.js';
import { count, counted } from './numbers.js';
import { capitalised, listed, shortStepText } from './phrases.js';

// Dispatch rules as sentences.

export const BASELINE_ORDERS: Record<Baseline, string> = {
  fifo: 'The job that has waited longest moves first, to the first free stage in the order declared; loads come last',
  'last-stage-first': 'The move that leaves a job the fewest stages to go is made first',
  'shortest-time': 'The move or load into the stage with the shortest mean time is made first',
};

const MOST_MOVES_SPELT_OUT = 6;
/** A sequence of up to this many loads is spelt out; a longer one has its repeats counted. */
const MOST_LOADS_SPELT_OUT = 6;

/** What is done where no rule says otherwise. */
export function defaultText({ rules }: { rules: RuleTerms[] }): string {
  const has = (wanted: RuleTerms['kind']) => rules.some(({ kind }) => kind === wanted);
  const order = has('priority') ? '' : ': jobs furthest along first, and loads last';
  const atOnce = `make each move as soon as the supervisor allows it${order}.`;
  if (rules.length === 0) return capitalised(atOnce);
  return `Otherwise ${atOnce}${has('hold') ? ' If the rules would stop everything, ignore them for one move.' : ''}`;
}

/**
 * `hasOneEntry` tells the processes whose first stage need not be named. `zoneAhead` gives the zone to which a step drives,
 * if that tells it from the job's other steps.
 */
export function ruleText(
  rule: RuleTerms,
  hasOneEntry: (process: string) => boolean,
  zoneAhead: (step: Step) => { zone: string; beginsTrip: boolean } | undefined = () => undefined,
): string {
  const text = (step: Step) => {
    const ahead = zoneAhead(step);
    if (ahead)
      return `drive ${step.process} on to ${ahead.zone} ${ahead.beginsTrip ? 'at the start of' : 'after'} ${step.from}`;
    return shortStepText(step, { hasOneEntry: hasOneEntry(step.process) });
  };
  switch (rule.kind) {
    case 'sequence':
      return `Load in turn: ${sequenceText(rule.processes)}, and repeat`;
    case 'cap':
      return `Keep at most ${counted(rule.jobs, rule.process === undefined ? 'job' : `${rule.process} job`)} in the system`;
    case 'mix':
      return mixText(rule);
    case 'priority': {
      if (typeof rule.by === 'string') return BASELINE_ORDERS[rule.by];
      const moves = rule.by.toSorted((a, b) => a.rank - b.rank).map(text);
      const unnamed = moves.splice(MOST_MOVES_SPELT_OUT).length;
      return `Try the moves in this order: ${[...moves, ...(unnamed > 0 ? [`${count(unnamed)} more`] : [])].join('; ')}`;
    }
    case 'prefer': {
      const { process, from, to } = rule.over;
      const isSameJob = process === rule.move.process && from === rule.move.from;
      const other = isSameJob
        ? `${from === null ? 'into' : 'to'} ${zoneAhead(rule.over)?.zone ?? to}`
        : text(rule.over);
      const conditions = listed(rule.while.map(conditionText));
      return `${capitalised(text(rule.move))} rather than ${other}${conditions && ` while ${conditions}`}`;
    }
    case 'hold':
      if (rule.while.length === 0) return `Never ${text(rule.move)}`;
      if (rule.while.length > 1 || isAlwaysTrue(rule.while[0]))
        return `Do not ${text(rule.move)} while ${listed(rule.while.map(conditionText))}`;
      return `${capitalised(text(rule.move))} only while ${conditionText(opposite(rule.while[0]))}`;
  }
}

export function mixText({ batch, lead }: { batch: number; lead: number }): string {
  const ahead = `a process may run ahead of the mix by its share of ${counted(lead, 'load')}`;
  if (batch === 0) return lead > 0 ? capitalised(ahead) : 'Only the process that is furthest behind the mix is loaded';
  return `The mix is made in rounds of ${counted(batch, 'load')}${lead > 0 ? `, and ${ahead}` : ''}`;
}

function isAlwaysTrue({ is, jobs }: Condition): boolean {
  return is === 'at-least' && jobs === 0;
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
  if (count.of === 'resource' && jobs === Number(is === 'at-least'))
    return `${count.resource} is ${jobs === 0 ? 'free' : 'in use'}`;
  const kind = 'process' in count ? `${count.process} job` : 'job';
  const subject =
    jobs === 0 && is === 'at-most'
      ? `no ${kind} is`
      : `${is === 'at-most' ? 'at most' : 'at least'} ${counted(jobs, `${kind} is`, `${kind}s are`)}`;
  return `${subject} ${placeText(count)}`;
}

function placeText(count: Count): string {
  if (count.of === 'system' || count.of === 'process') return 'in the system';
  if (count.of === 'resource') return `in ${count.resource}`;
  return count.of === 'stage' ? `at ${count.stage}` : `${count.of} at ${count.stage}`;
}
