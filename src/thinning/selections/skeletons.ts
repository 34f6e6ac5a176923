import type { Candidate } from './candidate.js';
import { leastSizeOf } from './completions.js';
import type { BudgetLimits } from './limits.js';
import type { Subnetwork } from './network.js';
import { fitsIn, type SelectionSize } from './sizes.js';

interface SkeletonGoal {
  /** The processes to complete. The default is all. */
  processes?: number[];
  /** By process and part. The cheaper is tried first, and a part that costs Infinity is not used. */
  costs?: ArrayLike<number>[];
  /** How much a part's share of the budgets adds to its cost. */
  thrift?: number;
  /** It is given what is kept so far, and by process a lower bound on the size. */
  isWanted?: (kept: Candidate, least: SelectionSize[]) => boolean;
  goesOn: () => boolean;
}

/** The selections that hold `kept` and lie within `allowed`. */
interface Outline {
  kept: Candidate;
  allowed: Candidate;
  /** By process: a lower bound on its size, without its items. */
  least: SelectionSize[];
}

/** By lack: how often it could not be filled. */
type Failures = Map<string, number>;

/**
 * Yields selections within the limits that hold `start`, by adding only what is lacking. Every selection to which
 * that applies holds one of them. Processes compete for directions and share purchases, so all are completed together:
 * the lack with the fewest ways to fill it comes first, or one that has often failed.
 */
export function* skeletons(limits: BudgetLimits, start: Candidate, goal: SkeletonGoal): Generator<Candidate> {
  const { networks } = limits;
  const { processes = [...networks.keys()], costs, thrift = 1, isWanted, goesOn } = goal;
  const usable = ({ whole }: Subnetwork['network'], process: number) =>
    whole.without(...whole.list.filter((part) => costs?.[process][part] === Infinity));
  const first = processes.reduce<Outline | undefined>(
    (outline, process) => outline && settled(limits, outline, process),
    {
      kept: start,
      allowed: networks.map(usable),
      least: start.map(({ size }) => size),
    },
  );
  const pending = [() => first];
  const failures: Failures = new Map();
  const blame = (key: string) => failures.set(key, (failures.get(key) ?? 0) + 1);
  for (let next = pending.pop(); next && goesOn(); next = pending.pop()) {
    const outline = next();
    if (!outline || isWanted?.(outline.kept, outline.least) === false) continue;
    const { kept, allowed } = outline;
    const lack = tightestLack(limits, outline, processes, failures);
    if (!lack) {
      if (limits.hold(kept)) yield kept;
      continue;
    }
    const { key, process, options, burdens } = lack;
    if (options.length === 0) blame(key);
    const through = networks[process].costsThrough(
      burdens.map((burden, part) => {
        if (!allowed[process].parts[part] || burden === Infinity) return Infinity;
        return kept[process].parts[part] ? 0 : thrift * burden + (costs?.[process][part] ?? 0);
      }),
    );
    options.sort((a, b) => through[a] - through[b] || a - b);
    // Each option goes without those before it, so that no selection is met twice.
    const drafts = options.map((part, index) => () => {
      const left = index === 0 ? allowed : allowed.with(process, allowed[process].without(...options.slice(0, index)));
      const more = kept.with(process, kept[process].with([part]));
      const narrower = settled(limits, { ...outline, kept: more, allowed: left }, process);
      if (!narrower) blame(key);
      return narrower;
    });
    pending.push(...drafts.reverse());
  }
}

/** Adds to one process what it cannot do without, and rules out what it has no room for. */
function settled(limits: BudgetLimits, { kept, allowed, least }: Outline, process: number): Outline | undefined {
  const network = limits.networks[process];
  const parts = kept[process].parts.slice();
  for (;;) {
    if (!network.addImplied(parts, allowed[process].parts)) return undefined;
    const options = network.lackOf(parts)?.filter((part) => allowed[process].parts[part]);
    if (options?.length !== 1) break;
    parts[options[0]] = 1;
  }
  const [choice, allowance] = [network.choiceWith(parts), limits.allowanceOf(process, kept, least)];
  const left = allowance.holds(choice) ? allowance.narrowed(choice, allowed[process]) : undefined;
  const size = left && leastSizeOf(network, parts, left.parts);
  if (!size || !fitsIn(size, allowance.room)) return undefined;
  return { kept: kept.with(process, choice), allowed: allowed.with(process, left), least: least.with(process, size) };
}

/** Undefined if nothing is lacking. */
function tightestLack(
  limits: BudgetLimits,
  { kept, allowed, least }: Outline,
  processes: number[],
  failures: Failures,
) {
  let tightest:
    { key: string; ease: number; process: number; options: number[]; burdens: () => Float64Array } | undefined;
  for (const process of processes) {
    const { network, parts } = kept[process];
    const lack = network.lackOf(parts);
    if (!lack) continue;
    const allowance = limits.allowanceOf(process, kept, least);
    const fits = allowance.takesPart(kept[process]);
    const unserved = network.trips
      .filter((trip) => parts[network.partOf(trip)])
      .map((trip) => network.pathsOf[trip])
      .filter((paths) => !paths.some((path) => parts[path]));
    for (const all of [lack, ...unserved]) {
      const options = all.filter((part) => allowed[process].parts[part] && fits(part));
      const key = `${process} ${all[0]}`;
      const ease = options.length > 1 ? options.length / (1 + (failures.get(key) ?? 0)) : options.length - 1;
      if (!tightest || ease < tightest.ease)
        tightest = { key, ease, process, options, burdens: () => allowance.burdens(kept[process]) };
    }
    if (tightest?.options.length === 0) break;
  }
  return tightest && { ...tightest, burdens: tightest.burdens() };
}
