import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const mixWithDemand: Check = {
  code: 'mix-with-demand',
  severity: 'error',
  explanation: 'The demands set the mix, so a model has either those or a `mix`.',
  examples: ['resource M\nprocess P {\n  stage a uses M time 1\n  demand 0.2\n}\nmix P = 1'],
  *find({ model, source }) {
    const demands = model.processes.flatMap((process) => process.demands);
    for (const mix of demands.length > 0 ? model.mixes : []) {
      yield {
        at: placeOf(mix),
        message: `The \`demand\` on line ${placeOf(demands[0]).line} already sets the mix. Remove the \`mix\`, or every demand.`,
        fixes: () => [
          { title: 'Remove the mix', edits: [source.remove(mix)] },
          { title: 'Remove every demand', edits: demands.map((demand) => source.remove(demand)) },
        ],
      };
    }
  },
};
