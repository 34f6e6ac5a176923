// The memory that progress forecasts, beside the peak that the process reaches.
import { forecastBytes } from '../../src/control/blocks/forecast.js';
import { count } from '../../src/wording/numbers.js';
import { shopText } from '../simulation/shops.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { lineText, spaceOf } from '../support/solver.js';
import { megabytes, runRas, show } from './measure.js';

/** The forecast's constants were fitted to these families. */
const FITTED = {
  'cell-small.ras': model('cell-small'),
  'cell.ras': model('cell'),
  'cell.ras with M1 to M4 of capacity 3': model('cell').replace('capacity 2', 'capacity 3'),
  'cell-mix.ras': model('cell-mix'),
  'a line of 15': lineText(15),
};

const shop = (seed, more) => shopText(seed, { processes: 3, operations: 4, alternatives: 2, machines: 8, ...more });

/** Never fit the constants to these, or they prove nothing. */
const OTHERS = {
  'a line of 7 with Erlang times': lineText(7).replaceAll('time 1', 'time erlang(6, 1)'),
  'a line of 6 with 3 servers each': lineText(6, 3),
  'a line of 14 with a limit of 7 jobs': lineText(14).replace('route', 'limit 7 route'),
  'a random shop': shop(1, { processes: 4, machines: 10 }),
  'a random shop with shared needs': shop(2, { machines: 9, varied: true }),
  'a random shop with long routes': shop(3, { processes: 2, operations: 7, machines: 10 }),
  'a random shop with a mix': shop(4, { machines: 9, mix: true }),
  "a random shop under the banker's rule": `${shop(5)}\nsupervisor banker`,
};

for (const [title, models] of Object.entries({ 'Fitted to': FITTED, 'Not fitted to': OTHERS })) {
  console.log(`  ${title}:`);
  for (const [name, text] of Object.entries(models)) {
    const context = await environmentFor();
    const space = spaceOf(systemOf(text), context);
    const forecast = forecastBytes(space, context.memory);
    const { peakBytes } = runRas(['solve', '-', '--no-estimate'], text);
    const detail = `${megabytes(forecast)} for ${megabytes(peakBytes)}, ${count(space.size)} nodes`;
    show(`  ${name}: error`, Math.abs(forecast / peakBytes - 1), detail, { atMost: 0.25 });
  }
}

// The limit does not rest on the forecast: it counts what is allocated. So it must hold where the forecast is too low.
for (const [name, limit] of [
  ['a line of 7 with Erlang times', 500],
  ['a random shop with long routes', 300],
]) {
  const { report, peakBytes } = runRas(['solve', '-', '--max-memory', `${limit}MB`], OTHERS[name]);
  const detail = `${megabytes(peakBytes)}, ${report.status}`;
  show(`${name}: peak over a limit of ${limit} MB`, peakBytes / (limit * 2 ** 20), detail, { atMost: 1 });
}
