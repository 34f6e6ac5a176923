import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const badYield: Check = {
  code: 'bad-yield',
  severity: 'error',
  explanation:
    'With `yield 0` every job is scrapped. That is the way to carry scrap out, so only a last stage may have it.',
  examples: ['resource A, B\nprocess P {\n  stage a uses A time 1 yield 0\n  stage b uses B time 2\n  route a -> b\n}'],
  *find({ processes }) {
    for (const { stages, graph } of processes) {
      for (const [index, { node, yield: good }] of stages.entries()) {
        const next = good === 0 ? graph.whole.successors[index]?.at(0) : undefined;
        if (!node.yield || next === undefined) continue;
        yield {
          at: placeOf(node.yield),
          message: `Every job is scrapped at ${shown(node.name)}, so none goes on to ${shown(stages[next].node.name)}. The yield is the share of good jobs, and only a last stage may have 0.`,
        };
      }
    }
  },
};
