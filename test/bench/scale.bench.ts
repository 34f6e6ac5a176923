// How time and memory grow, and what the smallest command costs.
import { execFileSync } from 'node:child_process';
import { environmentFor, model, systemOf } from '../support/models.js';
import { lineText, processOf } from '../support/solver.js';
import { duration, megabytes, rounded, runRas, show, sideBySide } from './measure.js';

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
  const { report, seconds, peakBytes } = runRas(['states', '-'], lineText(8, 6));
  const detail = `${rounded(report.states.reachable / 1e6)} million states in ${duration(seconds)}`;
  show('ras states on a line: peak memory, GB', peakBytes / GIGABYTE, detail, { atMost: 1 });
  const cell = runRas(['states', '-'], model('cell').replace('capacity 2', 'capacity 5'));
  const size = `${rounded(cell.report.states.reachable / 1e6)} million states in ${duration(cell.seconds)}`;
  show('ras states on a cell that can deadlock: peak memory, GB', cell.peakBytes / GIGABYTE, size, { atMost: 1 });
}

await startUp();
states();
memory();
await timeOfAPass();
