import { countAdmitted, takeCensus } from '../logic/census.js';
import { findDeadlock } from '../logic/deadlock.js';
import { buildSupervisor, describeSupervisor } from '../logic/supervisors/build.js';
import type { System } from '../model/system.js';
import { buildPlant } from '../plant/plant.js';
import type { OptionsOf } from '../report/analyses.js';
import { reportOf } from '../report/report.js';
import type { DeadlockReport, StatesReport } from '../report/states.js';
import type { Environment } from '../runtime/executor.js';
import type { AnalysisResult } from './result.js';

/** If the model lists several supervisors, reports the one that admits the most states. */
export function states(
  system: System,
  _options: OptionsOf<'states'>,
  environment: Environment,
): AnalysisResult<StatesReport> {
  const plant = buildPlant(system);
  const { deadlock, ...counts } = takeCensus(plant, environment);
  const { choice, admitted } = system.supervisors
    .map((asked) => {
      if (asked.kind === 'optimal') return { choice: asked, admitted: counts.safe };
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
    },
  };
}

export function deadlock(
  system: System,
  { mostStates }: OptionsOf<'deadlock'>,
  environment: Environment,
): AnalysisResult<DeadlockReport> {
  return {
    report: { ...reportOf(), analysis: 'deadlock', ...findDeadlock(buildPlant(system), environment, mostStates) },
  };
}
