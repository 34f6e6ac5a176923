import type { Way } from '../../model/routing.js';
import { deepestFirst, entryOf, type PlantStage } from '../stages.js';
import { addEvent, putting, type Outcome } from '../table.js';
import type { Construct } from './construct.js';

/**
 * The controller loads jobs and advances finished ones. What else follows from the end of an operation happens at once:
 * a departure from a last stage, a draw, a scrapping. So a last stage without a time is left as soon as it is entered.
 * The events nearest to the exit come first, and loads last.
 */
export const routes: Construct = (plant) => {
  const { stages, ways } = plant;
  const waysOut = stages.map((): Way[] => []);
  for (const way of ways) if (way.from.length > 0) waysOut[way.from[0]].push(way);
  const add = ({ from, to, unless }: Way) => {
    const takes = from.map((stage) => stages[stage].finished);
    const event = addEvent(plant, 'controlled', takes, [putting(to.map((stage) => entryOf(stages[stage])))]);
    if (unless !== undefined) event.unless = stages[unless].finished;
  };
  for (const from of deepestFirst(stages)) {
    const { yield: good = 1, done } = stages[from];
    const outcomes = goodOutcomes(stages[from], stages).map((outcome) => ({ ...outcome, odds: good * outcome.odds }));
    if (outcomes.length > 0) addEvent(plant, 'immediate', [done], [...outcomes, putting([], 1 - good)]);
    waysOut[from].forEach(add);
  }
  ways.filter(({ from }) => from.length === 0).forEach(add);
};

/** What becomes of a job that is not scrapped, unless it simply stays where it is. */
function goodOutcomes({ process, isSink, draws, done, finished }: PlantStage, stages: PlantStage[]): Outcome[] {
  if (isSink) return [{ odds: 1, puts: [], departure: process }];
  if (draws) return draws.map(({ odds, stage }) => putting([entryOf(stages[stage])], odds));
  return done === finished ? [] : [putting([finished])];
}
