import { deepestFirst, entryOf } from '../stages.js';
import { addEvent, putting } from '../table.js';
import type { Construct } from './construct.js';

/**
 * The controller loads jobs and advances finished ones. A job that is finished at a last stage departs at once, so a
 * last stage without a time is left as soon as it is entered. The events nearest to the exit come first, and loads last.
 */
export const routes: Construct = (table, stages) => {
  for (const from of deepestFirst(stages)) {
    const { process, finished, successors, isSink } = stages[from];
    if (isSink) addEvent(table, 'immediate', [finished], [{ odds: 1, puts: [], departure: process }]);
    for (const to of successors) addEvent(table, 'controlled', [finished], [putting([entryOf(stages[to])])]);
  }
  for (const stage of stages) if (stage.isSource) addEvent(table, 'controlled', [], [putting([entryOf(stage)])]);
};
