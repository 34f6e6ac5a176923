import { figure } from '../../wording/numbers.js';
import type { Warnings } from '../source.js';
import { INSTANT, named } from './net.js';
import type { NetStage } from './stages.js';

const MOST_OUTCOMES = 32;

/** A draw gives the probability of each stage that can follow. */
type Draw = Map<NetStage, number>;

/** An outcome is the part of a process that jobs take when every draw falls in one particular way. */
export interface DrawnRoutes {
  probability: number;
  /** These are the stages that the draws lead to. */
  drawn: NetStage[];
  /** This maps each stage that such a job can reach to the stages that can follow it. */
  next: Map<NetStage, NetStage[]>;
}

/**
 * A timed net in PIPE draws among immediate transitions by their weights, while a model leaves each choice to the
 * controller. A process for each outcome, in a mix, keeps the proportions. This gives those outcomes, or undefined if
 * the choices stay with the controller.
 * @param isOneProcess A mix would tie other processes to a share that the net does not give them.
 */
export function outcomesOf(stages: NetStage[], isOneProcess: boolean, warnings: Warnings): DrawnRoutes[] | undefined {
  const draws = new Map(stages.flatMap((stage) => (isWeighted(stage) ? [[stage, drawAt(stage)] as const] : [])));
  // Every transition weighs 1 until the author changes it, so equal weights do not show that chance is meant.
  const isMeant = (stage: NetStage) => new Set(stage.leaving.map(({ transition }) => transition.weight)).size > 1;
  const kept = new Map([...draws].filter(([stage]) => isMeant(stage) && isFreeChoice(stage)));
  const outcomes = isOneProcess && kept.size > 0 ? enumerate(stages, kept) : undefined;
  for (const stage of draws.keys()) {
    const fate =
      outcomes && kept.has(stage)
        ? 'The model has a process for each outcome, and a mix in those proportions. It has more states than the net, and its controller knows each outcome beforehand, so with several jobs under way the throughput may come out too high.'
        : 'In the model the controller chooses, so the throughput may come out too high.';
    warnings.add(
      'weights',
      `The net draws the way out of place ${named(stage.place)} by weights. ${fate}`,
      stage.place.at,
    );
  }
  return outcomes;
}

function isWeighted({ leaving, next }: NetStage): boolean {
  return next.size > 1 && leaving.every(({ transition }) => transition.timing === INSTANT && transition.weight);
}

/** The weights are probabilities only if no way out has to wait for anything. */
function isFreeChoice({ leaving }: NetStage): boolean {
  return leaving.every(({ transition, to }) => transition.inputs.size === 1 && !to?.place.capacity);
}

function drawAt({ leaving }: NetStage): Draw {
  const total = leaving.reduce((sum, { transition }) => sum + (transition.weight ?? 0), 0);
  const draw: Draw = new Map();
  for (const { transition, to } of leaving)
    if (to) draw.set(to, (draw.get(to) ?? 0) + (transition.weight ?? 0) / total);
  return draw;
}

/** `stages` has each stage after its predecessors. Gives undefined if there are too many outcomes. */
function enumerate(stages: NetStage[], draws: Map<NetStage, Draw>): DrawnRoutes[] | undefined {
  let outcomes: DrawnRoutes[] = [{ probability: 1, drawn: [], next: new Map() }];
  for (const stage of stages) {
    outcomes = outcomes.flatMap((outcome) => {
      const { probability, drawn, next } = outcome;
      const isReached = stage.entering.some(({ from }) => !from || next.get(from)?.includes(stage));
      const draw = draws.get(stage);
      if (isReached && !draw) next.set(stage, [...stage.next]);
      if (!isReached || !draw) return outcome;
      return [...draw].map(([to, odds]) => ({
        probability: Number(figure(probability * odds, 12)),
        drawn: [...drawn, to],
        next: new Map(next).set(stage, [to]),
      }));
    });
    if (outcomes.length > MOST_OUTCOMES) return undefined;
  }
  return outcomes;
}
