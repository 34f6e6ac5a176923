// Schedules and batches by the whole command, each with its bound. `--job-shop=FILE` adds a job shop's batch.
import loadHighs from 'highs';
import { quickestChains } from '../../src/model/changeovers.js';
import { model, systemOf } from '../support/models.js';
import { duration, runRas, secondsOf, show } from './measure.js';

const SMALL = [
  ...['two-fixed', 'single-arm', 'dual-arm', 'dual-arm-parallel', 'robot-bound', 'residency', 'hoist-small'],
  ...['hoist-phillips-unger', 'lab-windows', 'lab-20', 'set-ups', 'fixed-600', 'fixed-601', 'fixed-602'],
];

function solved(name, ...flags) {
  const { report, seconds } = runRas(['solve', `test/models/${name}.ras`, ...flags]);
  const { lower, upper } = report.throughput;
  const pace = (throughput) => Number(((report.unit ? 3600 : 1) / throughput).toPrecision(6));
  return {
    report,
    seconds,
    gap: 100 * (upper / lower - 1),
    detail: `${pace(lower)} a job, bound ${pace(upper)}, ${report.status}`,
  };
}

/** The usual MIP of a hoist line, after Phillips and Unger: one rack to the cycle, and a binary for each pair of lifts. */
function oneRackProgram({ resources: [hoist], processes: [{ stages }] }, isChained) {
  const [lifts, soaks] = [0, 1].map((parity) => stages.filter((_, index) => index % 2 === parity));
  const { times: travel } = quickestChains(hoist);
  if (!isChained) for (const { from, to, time } of hoist.changeovers) travel[from][to] = time.value ?? 0;
  const gap = (i, j) => lifts[i].time.value + travel[lifts[i].settings[0].leaves][lifts[j].settings[0].needs];
  const big = 2 * stages.reduce((sum, { time }) => sum + time.value, 0);
  const [rows, binaries] = [['t0 = 0'], []];
  lifts.forEach((_, j) => {
    rows.push(`T - t${j} >= ${gap(j, 0)}`);
    for (let i = 0; i < j; i++) {
      const before = `y${i}_${j}`;
      binaries.push(before);
      rows.push(
        `t${j} - t${i} - ${big} ${before} >= ${gap(i, j) - big}`,
        `t${i} - t${j} + ${big} ${before} >= ${gap(j, i)}`,
      );
    }
    if (j === 0) return;
    const least = lifts[j - 1].time.value + soaks[j - 1].time.value;
    const most = least + (soaks[j - 1].wait ?? big);
    const [stay, before] = [`t${j} - t${j - 1}`, `y${j - 1}_${j}`];
    rows.push(`${stay} - ${big} ${before} >= ${least - big}`, `${stay} + ${big} ${before} <= ${most + big}`);
    rows.push(`T + ${stay} + ${big} ${before} >= ${least}`, `T + ${stay} - ${big} ${before} <= ${most}`);
  });
  return `Minimize\n T\nSubject To\n${rows.map((row) => ` ${row}`).join('\n')}\nBinary\n ${binaries.join(' ')}\nEnd`;
}

for (const name of SMALL) {
  const { report, seconds, detail } = solved(name);
  show(`${name}.ras: seconds to the proof`, report.status === 'optimal' ? seconds : Infinity, detail, { atMost: 5 });
}
for (const name of ['lab-40-windows', 'lab-three-assays']) {
  const { gap, seconds, detail } = solved(name, '--time-limit', '30');
  show(`${name}.ras: percent below the bound`, gap, `${detail}, ${duration(seconds)}`, { atMost: 3 });
}

const [highs, ours] = [await loadHighs(), solved('hoist-phillips-unger')];
// The published travel times are rounded, so that some ways are quicker in two steps. The published optimum takes none of those.
for (const isChained of [false, true]) {
  const program = oneRackProgram(systemOf(model('hoist-phillips-unger')), isChained);
  let result;
  const byHighs = await secondsOf(() => (result = highs.solve(program)));
  const both = `${ours.detail}, ${duration(ours.seconds)}; HiGHS ${Math.round(result.ObjectiveValue)} a job, ${result.Status}, ${duration(byHighs)}`;
  show(
    `times as long as the one-rack MIP, with ${isChained ? 'chained' : 'direct'} travel`,
    ours.seconds / byHighs,
    both,
  );
}

for (const flag of process.argv.filter((word) => word.startsWith('--job-shop='))) {
  const file = flag.slice(flag.indexOf('=') + 1);
  const { report, seconds } = runRas(['batch', '-', '--time-limit', '60'], runRas(['import', file]).report.text);
  show(`${file}: makespan`, report.makespan, `bound ${report.bound}, ${report.status}, ${duration(seconds)}`);
}
