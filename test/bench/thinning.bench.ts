// Branch and bound beside solving every selection in full. That takes minutes, so without --full a sample stands for it.
import { isDeepStrictEqual } from 'node:util';
import { startSearch } from '../../src/analysis/thin.js';
import { dropSieve } from '../../src/thinning/evaluation/sifting.js';
import { runMethod } from '../../src/thinning/searches/methods.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { duration, megabytes, runRas, secondsOf, show, sideBySide } from './measure.js';

const IS_FULL = process.argv.includes('--full');
/** A prime, so that the sample does not keep step with the order of the selections. */
const STRIDE = 23;

const newSearch = async (system) => startSearch(system, {}, await environmentFor({ threads: 1 }));

async function secondsOfSample(system) {
  const search = await newSearch(system);
  const sample = [...search.space.candidates()].filter((_, index) => index % STRIDE === 0);
  const requests = sample.map((candidate) => ({ candidate, tolerance: search.standings.solveTolerance }));
  return ((await secondsOf(() => search.ask(requests))) * search.selections) / sample.length;
}

for (const name of ['shop-wide', 'shop-deep']) {
  const system = systemOf(model(name));
  let search;
  const run = (method) => async () => runMethod((search = await newSearch(system)), method, false).finally(dropSieve);
  const { exact } = await sideBySide({ exact: run('exact') }, 2);
  const { evaluated, selections, isProved, standings } = search;
  if (!isProved) throw new Error(`${name} was not proved.`);
  const exhaustive = IS_FULL ? await secondsOf(run('exhaustive')) : await secondsOfSample(system);
  if (search.standings.leader.key !== standings.leader.key) throw new Error(`The methods differ on ${name}.`);
  const times = `${duration(exact)} for ${evaluated} selections, ${duration(exhaustive)} for ${selections}`;
  const detail = IS_FULL ? times : `${times}, scaled from every ${STRIDE}rd`;
  show(`${name}.ras: exact's search, times as fast as exhaustive's`, exhaustive / exact, detail, { atLeast: 20 });

  const command = (method, threads) =>
    runRas(['thin', `test/models/${name}.ras`, '--method', method, '--threads', threads]);
  const [alone, shared] = [command('exact', '1'), command('exact', '2')];
  if (!isDeepStrictEqual(alone.report, shared.report)) throw new Error(`The report on ${name} depends on the threads.`);
  const whole = IS_FULL ? command('exhaustive', '1').seconds : exhaustive;
  const cost = ({ seconds, peakBytes }) => `${duration(seconds)}, ${megabytes(peakBytes)}`;
  show(
    `  the whole command, beside exhaustive's ${IS_FULL ? 'command' : 'search alone'}`,
    whole / alone.seconds,
    cost(alone),
  );
  show(
    '  the whole command on 2 threads, times as fast as on 1',
    alone.seconds / shared.seconds,
    cost(shared),
    name === 'shop-deep' ? { atLeast: 1.6 } : {},
  );
}
