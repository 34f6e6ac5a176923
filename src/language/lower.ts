import { withConstraint } from '../model/constraints.js';
import type { Process, System } from '../model/system.js';
import { lowerSettings } from './changeovers.js';
import type * as ast from './generated/ast.js';
import { placeOf } from './places.js';
import type { Reading } from './reading.js';
import { statementsIn } from './statements/all.js';
import { sharesOf } from './statements/mix.js';
import { DEFAULT_PHASES } from './statements/phases.js';
import { constraintText, requireStatement } from './statements/require.js';
import { checked } from './statements/statement.js';

/** Converts a model that has passed its checks to a plain system. Each statement adds its own part. */
export function lower(reading: Reading): System {
  const system: System = {
    resources: [],
    processes: [],
    budgets: [],
    mix: null,
    supervisors: [{ kind: 'optimal' }],
    phases: DEFAULT_PHASES,
    unit: reading.timings.some(({ hasUnit }) => hasUnit) ? 'h' : null,
  };
  const lowerBlock = (block: ast.Model | ast.Process, owner: System | Process) => {
    for (const [statement, nodes] of statementsIn(block)) {
      for (const node of nodes)
        statement.lower?.(node, statement.evaluate && checked(reading.meaningOf(statement, node)), owner);
    }
  };
  lowerBlock(reading.model, system);
  reading.model.processes.forEach((node, index) => lowerBlock(node, system.processes[index]));
  const demands = system.processes.flatMap(({ demand }) => demand ?? []);
  if (demands.length > 0) system.mix = sharesOf(demands);
  if (system.layout) system.layout.lanes = checked(reading.layout.lanes);
  lowerSettings(reading, system);
  return lowerConstraints(reading, system);
}

function lowerConstraints(reading: Reading, system: System): System {
  return reading.model.requires.reduce((lowered, node) => {
    const { terms, most } = checked(reading.meaningOf(requireStatement, node));
    const name = constraintText(node, reading.source);
    return withConstraint(lowered, { terms, most: checked(most), name, at: placeOf(node) });
  }, system);
}
