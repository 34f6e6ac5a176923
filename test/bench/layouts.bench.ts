// Thinning of layouts: a proof, and estimates beside the quickest paths. Also what the banker costs in traffic.
// Each command has one thread. Its processor time also counts the first figure and Node's compiler, which run beside it.
// With --opentcs=FILE, also six round trips on openTCS's Demo-01 plant, which is not part of the project.
import { spawnSync } from 'node:child_process';
import { fullSelection } from '../../src/model/system.js';
import { SimulationSetup } from '../../src/simulation/setup.js';
import { untunedTraffic } from '../../src/simulation/tuning/tuning.js';
import { gridText } from '../support/grids.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { duration, rounded, runRas, show } from './measure.js';

/** The search for paths was designed on grids with lower seeds. Keep it so. */
const FIRST_SEED = 101;
const EVENTS = 300_000;
const DEMO_MISSIONS = [
  [26, 54],
  [25, 47],
  [19, 53],
  [59, 28],
  [29, 20],
  [54, 21],
];

function showThinning(name, text, mostSeconds) {
  const { report, seconds, processorSeconds } = runRas(['thin', '-', '--threads', '1'], text);
  const { status, stopped, throughput, quickest, supervisor } = report;
  const outcome = `${status}, ${stopped}, under ${supervisor}; ${duration(processorSeconds)} of processor time`;
  show(`${name}: seconds`, seconds, outcome, { atMost: mostSeconds });
  const detail = `${rounded(throughput.total)} against ${rounded(quickest.throughput.total)} per hour`;
  show('  over the quickest paths', 1 + quickest.gain, detail, { atLeast: 1 });
}

function demoText(file) {
  const { stdout } = spawnSync(process.execPath, ['dist/lib/ras.js', 'import', file], { encoding: 'utf8' });
  const missions = DEMO_MISSIONS.map((ends, mission) => {
    const [from, to] = ends.map((point) => `"Point-00${point}"`);
    return `process M${mission} {
      stage load uses AGV + ${from} time 30 s
      trip out from ${from} to ${to} uses AGV
      stage unload uses AGV + ${to} time 30 s
      trip back from ${to} to ${from} uses AGV
      route load -> out -> unload -> back
    }`;
  });
  const mix = `mix ${missions.map((_, mission) => `M${mission} = 1`).join(', ')}`;
  return [stdout.slice(0, stdout.indexOf('process Example')), ...missions, mix, ''].join('\n');
}

showThinning('13 zones, 3 vehicles', model('agv-dock'), 10);
const demo = process.argv.find((word) => word.startsWith('--opentcs='))?.slice('--opentcs='.length);
if (demo) showThinning('Demo-01, 4 vehicles, 12 paths kept', `${demoText(demo)}keep 12 paths`, 60);

const environment = await environmentFor({ threads: 1 });
for (const paths of [1, 4]) {
  const [shares, seconds] = [[], { banker: 0, optimal: 0 }];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 3; seed++) {
    const system = systemOf(gridText({ spread: 0.3, paths, seed }));
    const made = {};
    for (const kind of Object.keys(seconds)) {
      const { trials, fluid } = new SimulationSetup(system, fullSelection(system), { kind }, environment);
      const { policy } = untunedTraffic(trials, fluid);
      const started = process.cpuUsage();
      made[kind] = trials.score(policy, [seed], EVENTS).throughput;
      const { user, system: inKernel } = process.cpuUsage(started);
      seconds[kind] += (user + inKernel) / 1e6;
    }
    shares.push(made.banker / made.optimal);
  }
  const grids = `${paths} for each trip`;
  show(`banker's throughput over optimal's, ${grids}, worst`, Math.min(...shares), shares.map(rounded).join(', '));
  const times = `${duration(seconds.optimal)}, ${duration(seconds.banker)}`;
  show(`optimal's time over banker's, ${grids}`, seconds.optimal / seconds.banker, times);
}

for (const [index, [spread, kept]] of [
  [0.3, 16],
  [0, 16],
  [0.3, 24],
].entries()) {
  const text = `${gridText({ spread, seed: FIRST_SEED + index })}keep ${kept} paths`;
  showThinning(`10 by 10, 12 vehicles, ${spread ? 'uneven' : 'even'} lanes, ${kept} paths kept`, text, 180);
}
