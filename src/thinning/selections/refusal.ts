import type { Budget, Leg, Measure, System } from '../../model/system.js';
import { hasFurtherPaths, pathsIn, tripsOf } from '../../model/trips.js';
import { Refusal } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { sizeOf } from './candidate.js';
import type { Cheapest } from './cheapest.js';
import { totalOf, type SelectionSize } from './sizes.js';

interface Shortage {
  system: System;
  /** By process: a lower bound on its size. */
  smallest: SelectionSize[];
  hasPins: boolean;
  cheapest: (system: System, measure?: Measure) => Cheapest;
}

/** The error for a model in which no selection fits. The language's own check cannot always detect that. */
export function tooSmall(shortage: Shortage): Refusal {
  const { system, hasPins } = shortage;
  const remedy = hasPins ? ', or remove a `pin`' : '';
  const orPaths = hasFurtherPaths(system) ? ', or try more candidates with `paths`' : '';
  const [budget] = [...system.processes, system].flatMap(({ budgets }) => budgets);
  const withPins = hasPins ? 'with the pins ' : '';
  const verdict = shortage.cheapest(system).isProved
    ? `No selection ${withPins}fits`
    : `No selection ${withPins}was found that fits`;
  return (
    withoutDirections(shortage) ??
    shortOfParts(shortage, remedy) ??
    shortOfShared(shortage, remedy + orPaths) ??
    Refusal.because(
      'budget-too-small',
      `${verdict} the budgets. Raise a budget${remedy}${orPaths}.`,
      budget?.at ?? system.processes[0].at,
    )
  );
}

function withoutDirections({ system, hasPins, cheapest }: Shortage): Refusal | undefined {
  const oneway = system.layout?.lanes.find(({ directions }) => directions === 'either');
  if (!oneway) return undefined;
  const processes = system.processes.map((process) => ({ ...process, budgets: [] }));
  const { candidate, isProved } = cheapest({ ...system, processes, budgets: [] });
  if (candidate) return undefined;
  const fact = `${isProved ? 'The one-way lanes admit no directions' : 'No directions of the one-way lanes were found'} in which every trip keeps one of its candidate paths${hasPins ? ' and what is pinned stays' : ''}.`;
  const advice = `Give the trips more candidates with \`paths\`, or make a \`oneway\` a \`lane\`${hasPins ? ', or remove a `pin`' : ''}.`;
  const clash = clashIn(system);
  const message = [fact, clash?.text ?? [], advice].flat().join(' ');
  return Refusal.because('budget-too-small', message, (clash ?? oneway).at);
}

/** A `oneway` that two trips cannot do without, in opposite directions. */
function clashIn({ processes, resources, layout }: System) {
  const firstUses = new Map<number, { trip: string; from: number }>();
  for (const process of processes)
    for (const stage of tripsOf(process.stages)) {
      const trip = `\`${process.name}.${process.stages[stage].name}\``;
      const paths = pathsIn(process, process.inService, stage);
      const isOnAll = ({ from, to }: Leg) =>
        paths.every((path) => path.some((leg) => leg.from === from && leg.to === to));
      for (const { lane, from, to } of paths.at(0)?.filter(isOnAll) ?? []) {
        if (layout?.lanes[lane].directions !== 'either') continue;
        const first = firstUses.get(lane) ?? { trip, from };
        firstUses.set(lane, first);
        if (first.from === from) continue;
        const way = `\`${resources[to].name} -> ${resources[from].name}\``;
        const text = `Every candidate of ${first.trip} takes ${way}, and every candidate of ${trip} takes it the other way.`;
        return { text, at: layout.lanes[lane].at };
      }
    }
  return undefined;
}

function shortOfParts({ system: { processes, budgets: shared }, smallest, hasPins }: Shortage, remedy: string) {
  const needs = processes.map(({ name }, process) => ({ subject: `\`${name}\` needs`, least: smallest[process] }));
  const together = needs.length > 1 ? { subject: 'The processes together need', least: totalOf(smallest) } : needs[0];
  const short = [
    ...processes.flatMap(({ budgets }, process) => budgets.map((budget) => ({ ...budget, ...needs[process] }))),
    ...shared.map((budget) => ({ ...budget, ...together })),
  ].find(({ least, measure, most }) => measure !== 'cost' && least[measure] > most);
  if (!short) return undefined;
  const { subject, least, measure, at } = short;
  const fact = `${subject} at least ${counted(least[measure], measure.slice(0, -1))} to keep a whole plan`;
  const advice = `Raise the budget to ${least[measure]} or more${remedy}.`;
  return Refusal.because('budget-too-small', `${fact}${hasPins ? ' and what is pinned' : ''}. ${advice}`, at);
}

/** What is shared has no simple lower bound, so the smallest selection within the other budgets is searched for. */
function shortOfShared({ system, hasPins, cheapest }: Shortage, remedy: string): Refusal | undefined {
  const isShared = ({ measure }: Budget) => measure === 'cost' || measure === 'lanes';
  for (const { measure, most, at } of system.budgets.filter(isShared)) {
    const others = system.budgets.filter((budget) => budget.measure !== measure);
    const { candidate, isProved } = cheapest({ ...system, budgets: others }, measure);
    const least = candidate && sizeOf(candidate)[measure];
    if (least === undefined || least <= most) continue;
    const hasOthers = others.length > 0 || system.processes.some(({ budgets }) => budgets.length > 0);
    const which = `${hasPins ? ' with the pins' : ''}${hasOthers ? ' within the other budgets' : ''}${isProved ? '' : ' that was found'}`;
    const fact =
      measure === 'cost'
        ? `The cheapest selection${which} costs ${least.toLocaleString('en-US', { maximumFractionDigits: 10 })}.`
        : `The smallest selection${which} uses ${counted(least, 'lane')}.`;
    return Refusal.because('budget-too-small', `${fact} Raise the budget to ${least} or more${remedy}.`, at);
  }
  return undefined;
}
