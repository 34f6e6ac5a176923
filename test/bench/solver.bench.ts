// The solver beside itself: the kernel, threads and a mix.
import { environmentFor, model, systemOf } from '../support/models.js';
import { optimumOf, processOf } from '../support/solver.js';
import { duration, megabytes, rounded, runRas, show, sideBySide } from './measure.js';

const cell = systemOf(model('cell'));
const [one, two] = [await environmentFor({ threads: 1 }), await environmentFor({ threads: 2 })];

/** The least that any pass must do: read one array, write the other, and find the span bounds. */
function plainPass({ values, updated }) {
  let least = Infinity;
  let greatest = -Infinity;
  for (let node = 0; node < values.length; node++) {
    const gain = updated[node] - values[node];
    values[node] += 0.9 * gain;
    if (gain < least) least = gain;
    if (gain > greatest) greatest = gain;
  }
  return greatest - least;
}

async function passes() {
  const [alone, shared, plain] = [one, two, { ...one, accelerator: undefined }].map((context) =>
    processOf(cell, { ...context, memory: context.memory.scratch() }),
  );
  const multipliers = new Float64Array(alone.processes);
  const fiveOf = (work) => () => [1, 2, 3, 4, 5].forEach(work);
  const seconds = await sideBySide({
    bare: fiveOf(() => plainPass(alone)),
    alone: fiveOf(() => alone.pass(multipliers)),
    shared: fiveOf(() => shared.pass(multipliers)),
  });
  // Apart, since a helper thread leaves when it has had no work for a second.
  Object.assign(seconds, await sideBySide({ plain: fiveOf(() => plain.pass(multipliers)) }, 2));
  const perNode = (name) => `${rounded((1e9 * seconds[name]) / 5 / alone.size)} ns a node`;
  const detail = `${perNode('alone')}, ${perNode('bare')}`;
  show('a pass of cell.ras over a plain pass, on 1 thread', seconds.alone / seconds.bare, detail, { atMost: 5 });
  show('  on 2 threads', seconds.shared / seconds.bare, perNode('shared'));
  show('  in the plain TypeScript kernel', seconds.plain / seconds.bare, perNode('plain'));
  show('a pass of cell.ras on 2 threads, times as fast as on 1', seconds.alone / seconds.shared);
}

async function threads() {
  const solve = (context) => () => optimumOf(cell, context).solution();
  const { alone, shared } = await sideBySide({ alone: solve(one), shared: solve(two) });
  const detail = `${duration(shared)}, ${duration(alone)}`;
  show('building and solving cell.ras on 2 threads, times as fast as on 1', alone / shared, detail, { atLeast: 1.6 });
}

function commands() {
  const run = (name) => runRas(['solve', `test/models/${name}.ras`]);
  const quickest = (name, runs) =>
    Array.from({ length: runs }, () => run(name)).sort((a, b) => a.seconds - b.seconds)[0];
  const [total, mixed] = [quickest('cell', 3), quickest('cell-mix', 1)];
  const cost = ({ seconds, peakBytes }) => `${duration(seconds)}, ${megabytes(peakBytes)}`;
  const detail = `${cost(mixed)}; ${cost(total)}`;
  show('ras solve: cell-mix.ras over cell.ras', mixed.seconds / total.seconds, detail, { atMost: 10 });
  for (const name of ['cell-small', 'cell-small-mix']) {
    const small = quickest(name, 3);
    show(`ras solve: ${name}.ras over cell.ras`, small.seconds / total.seconds, cost(small));
  }
}

await passes();
await threads();
commands();
