import { type Explanation, type HeldMove, type RuleSet } from '../report/explanation.js';
import { DEFAULT_ROUND } from '../report/policy.js';
import type { Operation } from '../report/solve.js';
import { forFit } from './headline.js';
import { count, counted, figure, percent } from './numbers.js';
import { listed, perTime, rateText, timeScale, type StepWording } from './phrases.js';

// The terminal and the page share these sentences about the policy.

/** A cost of fewer jobs than this is only a rounding error. */
export const NO_COST = 1e-6;

/** Writes an approximated time with its unit, and with only two digits. */
export function spanText(time: number, unit: Operation['unit']): string {
  const { name, text } = timeScale([time], unit);
  return `${figure(Number(text(time)), 2)} ${name}`;
}

/** The share is rounded down, so that 100% means the optimum. */
export function shareText({ shareOfOptimum }: RuleSet): string {
  return percent(Math.floor(1000 * shareOfOptimum + 1e-3) / 1000);
}

function isOptimal({ shareOfOptimum }: RuleSet): boolean {
  return shareOfOptimum > 1 - 1e-6;
}

/** Says what a set of rules achieves, as its heading. */
export function ruleSetTitle(set: RuleSet, operation: Operation): string {
  const { length } = set.rules;
  if (length === 0 && isOptimal(set)) return `No special rule is needed${forFit(operation)}`;
  const subject = length === 0 ? 'Simply keeping jobs moving gives' : counted(length, 'rule gives', 'rules give');
  return `${subject} ${shareText(set)} of the best throughput${operation.status === 'optimal' ? '' : ' found'}${forFit(operation)}`;
}

export function ruleCountText({ rules }: RuleSet): string {
  return rules.length === 0 ? 'without rules' : `with ${counted(rules.length, 'rule')}`;
}

/** Says what a set of rules makes. It follows the rules themselves. */
export function ruleSetText(set: RuleSet, operation: Operation): string {
  if (set.rules.length === 0 && isOptimal(set))
    return `That alone is ${operation.status === 'optimal' ? 'optimal' : 'as good as the policy found'}.`;
  const made = Object.values(set.byProcess).reduce((sum, part) => sum + part);
  const isOffMix = made > set.throughput * (1 + 1e-6);
  const stranded = listed(set.stranded.map(({ process, stage }) => `${process}.${stage}`));
  return [
    `That makes ${rateText(set.throughput, operation.unit)}${isOffMix ? ' in the proportions of the mix' : ''}, evaluated exactly${forFit(operation).slice(1)}.`,
    ...(isOffMix ? [`In all it makes ${productsText(set.byProcess, operation)}.`] : []),
    ...(stranded ? [`A job is left waiting for ever at ${stranded}.`] : []),
  ].join(' ');
}

function productsText(byProcess: Record<string, number>, { unit }: Operation): string {
  const made = Object.entries(byProcess).filter(([, throughput]) => throughput > 0);
  const amounts = made.map(([name, throughput]) => `${figure(throughput, 4)} of ${name}`);
  return `${listed(amounts)} ${perTime(unit)}`;
}

/** Whether the rules leave so much of the throughput unexplained that a longer search is worth offering. */
export function isWorthSearching({ ruleSets, ended, isThorough }: Explanation): boolean {
  if (isThorough || ended === 'memory' || ended === 'unsupported') return false;
  return !ruleSets.some(({ shareOfOptimum }) => shareOfOptimum >= 0.999);
}

/** Says why there are no rules, or no better ones. There is nothing to say if they are as good as the optimum. */
export function ruleSearchNote({ ruleSets, ended, isThorough, unsupported }: Explanation): string | undefined {
  if (ended === 'unsupported') return unsupported;
  if (ruleSets.some(({ shareOfOptimum }) => shareOfOptimum >= 0.999)) return undefined;
  const search = isThorough ? 'the search' : 'the quick search';
  const cause = {
    finished: isThorough ? 'the search does not try every set' : 'this was a quick search',
    effort: `${search} reached its limit`,
    memory: `${search} needed more memory than is allowed`,
    interrupted: `${search} was interrupted`,
  }[ended];
  return ruleSets.length === 0 ? `No rules were found: ${cause}.` : `Better rules may exist: ${cause}.`;
}

/** Starts a sentence about a move that the policy holds back. */
export function heldMoveTitle({ move, isEverMade }: HeldMove, wording: StepWording): string {
  const { process, lane } = move;
  const action = lane ? `let ${process} drive from ${lane.from} to ${lane.to}` : wording(move);
  return `It ${isEverMade ? 'waits to' : 'declines to'} ${action}`;
}

/** Ends that sentence, and adds one on what holding back gains. */
export function heldMoveText(held: HeldMove, { unit, throughput }: Operation): string {
  const share = (part: number) => (part < 0.001 ? 'under 0.1%' : percent(part));
  const time = `for ${share(held.shareOfTime)} of the time`;
  const fact = held.isEverMade ? ` ${time}, although it could.` : `, although it could ${time}.`;
  if (held.throughputWithout !== null) {
    const loss = share(1 - held.throughputWithout / throughput.total);
    return `${fact} Making the move whenever it can would lose ${loss} of the throughput.`;
  }
  if (held.timeSaved * throughput.total < NO_COST) return `${fact} That gains next to nothing.`;
  return `${fact} Each time, that saves about ${spanText(held.timeSaved, unit)} of production.`;
}

export function overloadText(name: string, amount: number, capacity: number): string {
  return `These jobs need ${amount} of ${name}, which has room for ${capacity}.`;
}

/** Explains the odds in the table, if the policy leaves any decision to chance. */
export function oddsText({ policy: { kind, regimes } }: Operation): string | undefined {
  const hasOdds = regimes.some(({ table }) => table.some(({ decisions }) => decisions.length > 1));
  if (kind !== 'randomized' && !hasOdds) return undefined;
  return (
    'To meet the mix, the policy draws lots in some states, and the table gives the odds of each decision there. ' +
    'Draw afresh each time that such a state comes up.'
  );
}

/** Tells in paragraphs how the campaigns take turns. A policy without campaigns has none. */
export function campaignParagraphs(operation: Operation): string[] {
  const { kind, regimes } = operation.policy;
  if (kind !== 'campaigns') return [];
  const outputs = regimes.map(({ share, byProcess }) => share * Object.values(byProcess).reduce((a, b) => a + b));
  const roundTime = DEFAULT_ROUND / outputs.reduce((a, b) => a + b);
  const lasting = (time: number) => `about ${spanText(time, operation.unit)}`;
  return [
    `Products are made in long runs, not in a steady mix: ${regimes.length} campaigns take turns, each with its own table. ` +
      `The mix is met only over a whole cycle of them, which by default has ${count(DEFAULT_ROUND)} jobs and lasts ${lasting(roundTime)}.`,
    ...regimes.map(({ share, byProcess }, index) => {
      const jobs = outputs[index] * roundTime;
      const run = jobs < 0.5 ? 'less than one job' : counted(Math.round(jobs), 'job');
      return (
        `Campaign ${index + 1} runs for ${run} and ${lasting(share * roundTime)} in each cycle ` +
        `(${percent(share)} of the time), making ${productsText(byProcess, operation)}.`
      );
    }),
    'To change over, follow the next campaign’s table from whatever state the system is in: it leads there safely. ' +
      'A changeover can lose time, so the throughput is approached as the campaigns lengthen.',
    'To have the mix in every N jobs instead, add `round N` to the model.',
  ];
}

/** `--policy rules` repeats the search, so it needs the same routes and the same `--rules`. */
export function howToRunText(report: Operation, { isThorough }: Explanation): string {
  const start = 'kept' in report ? 'To run this once the routes are applied' : 'To run this';
  const flags = `\`--policy rules\`${isThorough ? ' and the same `--rules` (the editor uses 12)' : ''}`;
  return `${start}, give ${flags} to \`ras simulate\` or \`ras export\`.`;
}
