// How time and memory grow, what the smallest command costs, and how soon a large model has a figure.
import { execFileSync } from 'node:child_process';
import { analyseText } from '../../src/jobs/analyse.js';
import { AnalysisThread } from '../../src/jobs/analysis-thread.js';
import { shopText } from '../simulation/shops.js';
import { gridText } from '../support/grids.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { lineText, processOf } from '../support/solver.js';
import { duration, megabytes, rounded, runRas, secondsOf, show, sideBySide } from './measure.js';

const GIGABYTE = 2 ** 30;
/** Two more machines give nine times the nodes. Growth is stated for ten times. */
const LINES = [12, 14, 16];
const tenfold = (ratio) => ratio ** (Math.log(10) / Math.log(9));

async function startUp() {
  // Without the environment, where extra certificates or options would slow both sides and flatter the ratio.
  const node = (args) => () => execFileSync(process.execPath, args, { env: {} });
  const works = { bare: node(['-e', '']), check: node(['dist/lib/ras.js', 'check', 'examples/paper.ras']) };
  const { bare, check } = await sideBySide(works, 10);
  show('ras check over starting Node', check / bare, `${duration(check)}, ${duration(bare)}`, { atMost: 8 });
}

async function timeOfAPass() {
  const works = {};
  for (const machines of LINES) {
    const process = processOf(systemOf(lineText(machines)), await environmentFor({ threads: 1 }));
    works[machines] = () => process.pass(new Float64Array(1));
  }
  const seconds = await sideBySide(works);
  for (const machines of LINES.slice(1)) {
    const [shorter, longer] = [seconds[machines - 2], seconds[machines]];
    const name = `a pass for ten times the nodes, lines of ${machines - 2} and ${machines}`;
    show(name, tenfold(longer / shorter), `${duration(shorter)}, ${duration(longer)}`, { atMost: 13 });
  }
}

function memory() {
  const runs = LINES.map((machines) => runRas(['solve', '-', '--no-estimate'], lineText(machines)));
  runs.slice(1).forEach((longer, index) => {
    const name = `memory for ten times the nodes, lines of ${LINES[index]} and ${LINES[index + 1]}`;
    const peaks = [runs[index], longer].map(({ peakBytes }) => megabytes(peakBytes)).join(', ');
    show(name, tenfold(longer.peakBytes / runs[index].peakBytes), peaks, { atMost: 11 });
  });
  const { report, seconds, peakBytes } = runs.at(-1);
  const detail = `${report.status}, ${rounded(report.size.nodes / 1e6)} million nodes in ${duration(seconds)}`;
  show('line-16.ras: peak memory, GB', peakBytes / GIGABYTE, detail, { atMost: 3 });
}

function states() {
  const { report, seconds, peakBytes } = runRas(['states', '-'], model('chen-48'));
  const detail = `${rounded(report.states.reachable / 1e6)} million states`;
  show('ras states on chen-48.ras: peak memory, GB', peakBytes / GIGABYTE, detail, { atMost: 1 });
  show('ras states on chen-48.ras: seconds', seconds, detail, { atMost: 20 });
}

/** The seconds from the call to the first progress that has a figure and a bound. */
async function firstFigure() {
  const shop = (processes, machines) => shopText(1, { processes, operations: 6, alternatives: 3, machines, mix: true });
  for (const [name, analysis, text] of [
    ['cell-mix.ras', 'solve', model('cell-mix')],
    ['a shop with 20 products', 'solve', shop(20, 20)],
    ['a shop with 60 products', 'solve', shop(60, 50)],
    ['a grid with 12 vehicles', 'thin', `${gridText({})}keep 24 paths`],
    ['a grid with 40 vehicles', 'thin', `${gridText({ rows: 20, vehicles: 40, missions: 20 })}keep 60 paths`],
  ]) {
    const job = new AnalysisThread();
    const seconds = await secondsOf(
      () =>
        new Promise((resolve) => {
          const onProgress = ({ best, bound }) => best && bound && resolve();
          void analyseText(job, analysis, text, { threads: 1 }, { onProgress }).then(resolve);
        }),
    );
    job.stop();
    show(`first figure of ${analysis} on ${name}: seconds`, seconds, '', { atMost: 2 });
  }
}

await startUp();
states();
await firstFigure();
memory();
await timeOfAPass();
