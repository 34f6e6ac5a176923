// Rework and breakdowns beside the plain model, for each node. Each time includes building the nodes and the policy.
import { environmentFor, model, systemOf } from '../support/models.js';
import { optimumOf } from '../support/solver.js';
import { duration, rounded, show, sideBySide } from './measure.js';

const withRework = (text) =>
  text.replace('route b1 -> b2 -> b3', 'start b1\n  route b1 -> b2\n  chance b2 -> b3 = 95%, b1 = 5%');
const withBreakdowns = (text) =>
  text.replace('resource R1, R2, R3, M1, M2, M3, M4', 'resource R1, R2, R3, M1, M3\nresource M2, M4 mtbf 400 mttr 20');

const CASES = [
  ['cell.ras with 5% rework', model('cell'), withRework, 3],
  ['cell-small.ras with two failing machines', model('cell-small'), withBreakdowns, 9],
];

for (const threads of [1, 2]) {
  const context = await environmentFor({ threads });
  for (const [name, text, change, rounds] of CASES) {
    const optima = {};
    const work = (key, system) => () => {
      optima[key] = optimumOf(system, context);
      if (optima[key].solution().stopped !== 'converged') throw new Error(`${name} was not proved.`);
    };
    const seconds = await sideBySide(
      { plain: work('plain', systemOf(text)), real: work('real', systemOf(change(text))) },
      rounds,
    );
    const perNode = (key) => seconds[key] / optima[key].nodes;
    const detail = ['real', 'plain']
      .map((key) => `${duration(seconds[key])} for ${rounded(optima[key].nodes)} nodes in ${optima[key].passes} passes`)
      .join('; ');
    show(`${name}, for each node, ${threads} thr.`, perNode('real') / perNode('plain'), detail, { atMost: 4 });
  }
}
