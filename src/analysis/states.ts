import { countAdmitted, takeCensus } from '../logic/census.js';
import { shareAdmitted, unconstrainedPlant } from '../logic/constraints.js';
import { searchDeadlock } from '../logic/deadlock-search.js';
import { buildSupervisor, describeSupervisor } from '../logic/supervisors/build.js';
import { constraintsOf } from '../model/constraints.js';
import type { System } from '../model/system.js';
import { buildPlant, type Plant } from '../plant/plant.js';
import type { OptionsOf } from '../report/analyses.js';
import { reportOf } from '../report/report.js';
import type { DeadlockReport, StatesReport } from '../report/states.js';
import { scratchContext } from '../runtime/context.js';
import { attempt } from '../runtime/effort.js';
import type { Environment } from '../runtime/executor.js';
import type { AnalysisResult } from './result.js';

const MOST_BYTES_FOR_COMPARISON = 2 ** 26;

/** If the model lists several supervisors, reports the one that admits the most states and prevents deadlock. */
export function states(
  system: System,
  _options: OptionsOf<'states'>,
  environment: Environment,
): AnalysisResult<StatesReport> {
  const plant = buildPlant(system);
  const { deadlock, ...counts } = takeCensus(plant, environment);
  const preventDeadlock = counts.safe === counts.reachable;
  const others = system.supervisors.filter(({ kind }) => kind !== 'none');
  const constraints = constraintsOf(system);
  const { choice, admitted } = (preventDeadlock || others.length === 0 ? system.supervisors : others)
    .map((asked) => {
      if (asked.kind === 'optimal') return { choice: asked, admitted: counts.safe };
      if (asked.kind === 'none') return { choice: asked, admitted: counts.reachable };
      const supervisor = buildSupervisor(plant, asked, environment);
      return { choice: supervisor.choice, admitted: countAdmitted(plant, supervisor, environment) };
    })
    .reduce((best, other) => (other.admitted > best.admitted ? other : best));
  return {
    report: {
      ...reportOf(),
      analysis: 'states',
      ...describeSupervisor(system, choice),
      states: { ...counts, admitted },
      deadlock,
      ...(constraints.length > 0 && {
        constraints: { count: constraints.length, preventDeadlock, ...costInStates(plant, environment) },
      }),
    },
  };
}

/** The plant without its constraints may be far larger, and the counts with them hold without this comparison. */
function costInStates(plant: Plant, environment: Environment): Partial<StatesReport['constraints']> {
  const plain = unconstrainedPlant(plant);
  let cost = {};
  attempt(() => {
    if (!plain) return;
    const small = scratchContext(environment, MOST_BYTES_FOR_COMPARISON);
    const { safe, admitted } = shareAdmitted(plain, constraintsOf(plant.system), small);
    cost = { safeWithout: safe, admitted, share: admitted / safe };
  });
  return cost;
}

export function deadlock(
  system: System,
  { mostStates }: OptionsOf<'deadlock'>,
  environment: Environment,
): AnalysisResult<DeadlockReport> {
  return {
    report: { ...reportOf(), analysis: 'deadlock', ...searchDeadlock(buildPlant(system), environment, mostStates) },
  };
}
