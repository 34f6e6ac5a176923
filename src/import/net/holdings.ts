import { counted } from '../../wording/numbers.js';
import { MOST_NEEDS } from '../limits.js';
import { requireAtMost } from '../source.js';
import { solveBalances, type UnitBalance } from './balances.js';
import { named, outsideClass, type NetPlace, type Transition } from './net.js';
import { connectedParts, passagesOf, type HeldResources, type NetPassage, type NetStage } from './passages.js';

/** What a transition takes from a marked place, less what it gives. */
export function takenBy({ inputs, outputs }: Transition, place: NetPlace): number {
  return (inputs.get(place) ?? 0) - (outputs.get(place) ?? 0);
}

export function markedPlacesAt({ inputs, outputs }: Transition): NetPlace[] {
  return [...inputs.keys(), ...outputs.keys()].filter(({ tokens }) => tokens > 0);
}

/**
 * Works out what a job holds in each stage, and refuses the net unless each transition takes and gives just the difference.
 * @param stages Each has a way in from stages that stand before it.
 */
export function settleHoldings(stages: NetStage[]): void {
  let size = 0;
  const count = (pairs: number) =>
    requireAtMost(MOST_NEEDS, (size += pairs), 'pairs of a transition and a resource that its job holds');
  for (const part of connectedParts(stages)) {
    const fork = passagesOf(part).find(({ to }) => to.length > 1);
    if (fork) shareOut(part, fork.transition, count);
    else follow(part, count);
  }
}

/** Without forks, a job holds what it took on its way. */
function follow(stages: NetStage[], count: (pairs: number) => void): void {
  const after = (passage: NetPassage) => {
    const holding = holdingAfter(passage);
    count(passage.from.reduce((sum, { holds }) => sum + holds.size, holding.size));
    return holding;
  };
  const firstWays = new Map<NetStage, NetPassage>();
  for (const stage of stages) {
    const first = stage.entering.find(({ from }) => from.every((own) => firstWays.has(own))) ?? stage.entering[0];
    firstWays.set(stage, first);
    stage.holds = after(first);
  }
  for (const [stage, first] of firstWays) {
    for (const other of stage.entering.filter((passage) => passage !== first)) {
      const holds = after(other);
      const odd = [...holds.keys(), ...stage.holds.keys()].find((place) => holds.get(place) !== stage.holds.get(place));
      if (!odd) continue;
      const amounts = `${stage.holds.get(odd) ?? 0} of ${named(odd)} after ${named(first.transition)}, but ${holds.get(odd) ?? 0} after ${named(other.transition)}`;
      const message = `A job in place ${named(stage.place)} holds ${amounts}. Every way there must take the same.`;
      throw outsideClass(message, stage.place.at);
    }
    for (const exit of stage.leaving.filter(({ to }) => to.length === 0)) {
      const [kept] = after(exit);
      if (!kept) continue;
      const what = `${counted(kept[1], 'token')} of ${named(kept[0])}`;
      const message = `Transition ${named(exit.transition)} ends a job without returning ${what}. Resources must be reusable.`;
      throw outsideClass(message, exit.transition.at);
    }
  }
}

function holdingAfter({ transition, from }: NetPassage): HeldResources {
  const holding: HeldResources = new Map();
  for (const [place, amount] of [...from.flatMap(({ holds }) => [...holds]), ...transition.inputs])
    if (place.tokens > 0) holding.set(place, (holding.get(place) ?? 0) + amount);
  for (const [place, weight] of transition.outputs) {
    if (place.tokens === 0) continue;
    const held = holding.get(place) ?? 0;
    if (weight > held) {
      const what = `${counted(weight, 'token')} to ${named(place)}, but the job holds ${held} of them`;
      throw outsideClass(
        `Transition ${named(transition)} gives ${what}. A job can only return what it took.`,
        transition.at,
      );
    }
    if (weight === held) holding.delete(place);
    else holding.set(place, held - weight);
  }
  return holding;
}

/**
 * A fork does not say which branch gets the tokens that the job holds, so that must follow from where they are returned.
 * Where several branches could hold a token, the markings are the same whichever does, and one that holds nothing yet gets it.
 */
function shareOut(stages: NetStage[], fork: Transition, count: (pairs: number) => void): void {
  const passages = passagesOf(stages);
  const indexes = new Map(stages.map((stage, index) => [stage, index]));
  const sides = passages.map(({ from, to }) =>
    [from, to].map((side) => side.flatMap((stage) => indexes.get(stage) ?? [])),
  );
  for (const place of new Set(passages.flatMap(({ transition }) => markedPlacesAt(transition)))) {
    count(passages.length);
    const balances = sides.map(([before, after], index): UnitBalance => ({
      before,
      after,
      gain: takenBy(passages[index].transition, place),
    }));
    const bare = [...stages.keys()].filter((index) => stages[index].holds.size === 0);
    const amounts = solveBalances(balances, stages.length, place.tokens, bare);
    if (!amounts) {
      const fault = `No way was found for the parts after the fork ${named(fork)} to share the ${counted(place.tokens, 'token')} of place ${named(place)}.`;
      const advice = 'Each fork needs its join, there must be tokens enough, and a job must return just what it took.';
      throw outsideClass(`${fault} ${advice}`, place.at);
    }
    amounts.forEach((amount, index) => amount > 0 && stages[index].holds.set(place, amount));
  }
}
