import { allShown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const incompleteMix: Check = {
  code: 'incomplete-mix',
  severity: 'error',
  explanation: 'The `mix` leaves a process out. To have none of it made, give it the weight 0.',
  examples: ['resource M\nprocess P { stage a uses M time 1 }\nprocess Q { stage a uses M time 2 }\nmix P = 2'],
  *find({ model, source, references }) {
    const [mix, another] = model.mixes;
    if (!mix || another || !source.isIntact(mix)) return;
    // Beside a demand, the whole mix is the mistake.
    if (model.processes.some(({ demands }) => demands.length > 0)) return;
    const named = new Set(mix.weights.map(({ process }) => process.$refText));
    const missing = [...new Set(model.processes.map(({ name }) => name))].filter(
      (name) => !named.has(name) && !source.isDoubtful(name),
    );
    // Each misspelt name may be one of those that are missing.
    if (missing.length <= references.unresolved.filter(({ kind }) => kind === 'process').length) return;
    const completing = (weight: number) => ({
      title: `Add ${allShown(missing)} with weight ${weight}`,
      edits: [source.append(mix, missing.map((name) => `, ${writeName(name)} = ${weight}`).join(''))],
    });
    yield {
      at: placeOf(mix),
      message: `The mix leaves out ${allShown(missing)}. Give every process a weight; 0 means not produced.`,
      fixes: () => [completing(1), completing(0)],
    };
  },
};
