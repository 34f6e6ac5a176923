import { optimise } from '../control/optimise.js';
import { producingPlant } from '../logic/plant.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { fullSelection, type System } from '../model/system.js';
import type { SolveOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { SolveReport } from '../report/solve.js';
import type { Environment, Outcome } from './environment.js';
import { describeOperation } from './operation.js';
import { oneOf, settingsOf } from './settings.js';
import { requireTimes } from './times.js';

export function solve(system: System, options: SolveOptions, environment: Environment): Outcome<SolveReport> {
  const { tolerance } = settingsOf(options);
  const method = oneOf('method', options.method ?? 'sweep', ['sweep', 'lp']);
  requireTimes(system);
  const plant = producingPlant(system);
  const supervisor = buildSupervisor(plant, system.supervisors[0], environment);
  const solution = optimise(plant, supervisor, { tolerance }, environment).solution();
  const solved = { selection: fullSelection(system), plant, supervisor, solution };
  const { space } = solution.policy.process;
  const size = { states: space.logical.table.size, nodes: space.size };
  return {
    solved,
    report: {
      format: FORMAT,
      analysis: 'solve',
      method,
      size,
      bound: solution.upper,
      ...describeOperation(solved, environment),
    },
  };
}
