import { jobsInRound } from '../../model/round.js';
import { changeValue, titleOf } from '../fixes/new-value.js';
import { placeOf } from '../places.js';
import { demandStatement } from '../statements/demand.js';
import { mixStatement, sharesOf } from '../statements/mix.js';
import { roundStatement } from '../statements/round.js';
import type { Check } from './check.js';
import { addingMix } from './starved.js';

/** The smallest round that a mix divides is looked for up to this size. */
const LARGEST_SUGGESTED = 10_000;

export const badRound: Check = {
  code: 'bad-round',
  severity: 'error',
  explanation: 'A round needs a `mix` or demands, and must hold a whole number of jobs of each process.',
  examples: [
    'resource M\nprocess P { stage a uses M time 1 }\nprocess Q { stage a uses M time 2 }\nmix P = 2, Q = 1\nround 4',
  ],
  *find(reading) {
    const { rounds, mixes, processes } = reading.model;
    if (rounds.length !== 1 || !reading.source.isWhole || processes.length === 0) return;
    const [node] = rounds;
    const demands = processes.flatMap((process) => process.demands.slice(0, 1));
    if (mixes.length === 0 && demands.length === 0) {
      const message = 'A round holds jobs in the proportions of the `mix`, and this model has none. Add one.';
      yield {
        at: placeOf(node),
        message,
        fixes: () => [addingMix(reading), { title: 'Remove the round', edits: [reading.source.remove(node)] }],
      };
      return;
    }
    const round = reading.meaningOf(roundStatement, node);
    const weights =
      reading.meaningOf(mixStatement, mixes[0]) ?? demands.map((demand) => reading.meaningOf(demandStatement, demand));
    if (
      !round ||
      weights.length !== processes.length ||
      !weights.every((weight) => weight !== undefined) ||
      !weights.some(Boolean)
    )
      return;
    const shares = sharesOf(weights);
    if (jobsInRound(shares, round)) return;
    let least = 1;
    while (least <= LARGEST_SUGGESTED && !jobsInRound(shares, least)) least++;
    const isFound = least <= LARGEST_SUGGESTED;
    const sizes = isFound ? [Math.ceil(round / least) * least, Math.floor(round / least) * least].filter(Boolean) : [];
    const advice = isFound
      ? `Use a multiple of ${least}.`
      : demands.length > 0
        ? 'Give demands that stand in the proportions of small whole numbers.'
        : 'Give the mix small whole numbers as weights.';
    yield {
      at: placeOf(node.value),
      message: `A round of ${round} cannot hold whole jobs in the proportions of the ${demands.length > 0 ? 'demands' : 'mix'}. ${advice}`,
      fixes: () =>
        sizes.map((size) => {
          const change = changeValue(node.value, size, reading);
          return { title: titleOf(`Make it a round of ${size}`, change), edits: [change.edit] };
        }),
    };
  },
};
