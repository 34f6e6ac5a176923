import { isProduced } from '../../model/system.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const roundWithScrap: Check = {
  code: 'round-with-scrap',
  severity: 'warning',
  explanation:
    'A round keeps the mix among the jobs that are loaded. If some of them are scrapped, the good jobs come out in ' +
    'other proportions. Without the round, the mix counts good jobs.',
  examples: [
    'resource M\nprocess P { stage a uses M time 1 yield 90% }\nprocess Q { stage a uses M time 2 }\nmix P = 2, Q = 1\nround 3',
  ],
  *findInSystem(system, { model, source }) {
    const produced = system.processes.filter((_, index) => isProduced(system, index));
    if (system.round === undefined || produced.length < 2) return;
    for (const { name, stages, inService } of produced) {
      const scrapping = inService.stages.map((stage) => stages[stage]).find((stage) => stage.yield !== undefined);
      if (!scrapping) continue;
      const [node] = model.rounds;
      yield {
        at: placeOf(node),
        message: `${shown(name)} has a \`yield\` at ${shown(scrapping.name)}, and a round counts every job that is loaded. So the good jobs need not be in the proportions of the mix.`,
        fixes: () => [{ title: 'Remove the round', edits: [source.remove(node)] }],
      };
      return;
    }
  },
};
