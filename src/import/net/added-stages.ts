import type { Warnings } from '../source.js';
import { INSTANT, isTimed, jobPlaces, named, type Net, type NetPlace, type Transition } from './net.js';

/**
 * A model cannot say in one move what some transitions do. Each of these is cut in two, with a place between the halves:
 * the first takes all that the transition takes, and the second gives all that it gives.
 */
export function withAddedStages(net: Net, warnings: Warnings): Net {
  const places = [...net.places];
  const transitions = net.transitions.flatMap((transition): Transition[] => {
    const deed = twofoldDeed(transition);
    if (!deed) return [transition];
    const { id, name, at, inputs, timing } = transition;
    const between: NetPlace = { id, name, at, tokens: 0 };
    places.push(between);
    const message = `Transition ${named(transition)} ${deed}. In the model that takes two moves, with a stage of its name between them, so there are more states than markings.`;
    warnings.add('added-stage', message, at);
    // The time of a transition that takes one job is that of the stage which the job leaves.
    const instant = timing && INSTANT;
    const [before, after] = jobPlaces(inputs).length === 1 ? [timing, instant] : [instant, timing];
    return [
      { ...transition, outputs: new Map([[between, 1]]), timing: before },
      { ...transition, inputs: new Map([[between, 1]]), timing: after, odds: undefined },
    ];
  });
  return { ...net, places, transitions };
}

function twofoldDeed({ inputs, outputs, odds, timing }: Transition): string | undefined {
  const [from, to] = [inputs, outputs].map((arcs) => jobPlaces(arcs).length);
  if (from === 0 && to > 1) return 'starts a job and forks it';
  if (from > 1 && to === 0) return 'joins a job and ends it';
  if (from > 1 && isTimed(timing)) return 'joins a job and then takes time';
  if (odds === undefined || to === 1) return undefined;
  return to === 0 ? 'is drawn and ends the job, which counts as a good one' : 'is drawn and forks the job';
}
