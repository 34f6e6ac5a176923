import type { StageJobs } from '../../../src/report/policy.js';
import type { StageLimits } from '../../../src/report/questions.js';

interface FormProps {
  stages: StageLimits[];
  state: StageJobs[];
  setState(state: StageJobs[]): void;
}

/** Has a field for the working and for the finished jobs of each stage. */
export function JobsForm({ stages, state, setState }: FormProps) {
  const shown = stages.filter(({ mostJobs }) => mostJobs > 0);
  const processes = [...new Set(shown.map(({ process }) => process))];

  function row(limits: StageLimits) {
    const { process, stage, phases: phaseCount } = limits;
    const present = state.find((jobs) => jobs.process === process && jobs.stage === stage);
    const finished = present?.finished ?? 0;
    const phases = Array.from(
      { length: phaseCount },
      (_, phase) => (present?.phases ?? [present?.working])[phase] ?? 0,
    );
    const set = (phases: number[], finished: number) => {
      const working = phases.reduce((sum, jobs) => sum + jobs, 0);
      const changed = { process, stage, working, finished, ...(phaseCount > 1 && { phases }) };
      setState([...state.filter((jobs) => jobs !== present), ...(working + finished > 0 ? [changed] : [])]);
    };
    const field = (what: string, value: number, change: (jobs: number) => void) => (
      <input
        type="number"
        aria-label={`${process}.${stage} ${what}`}
        class={value > 0 ? 'filled' : undefined}
        min={0}
        max={limits.mostJobs}
        placeholder="0"
        value={value || ''}
        onInput={({ currentTarget }) => change(Math.max(0, Math.floor(currentTarget.valueAsNumber) || 0))}
      />
    );
    return (
      <tr key={stage}>
        <th scope="row">{stage}</th>
        <td>
          {phases.map((jobs, phase) => {
            const change = (to: number) => set(phases.with(phase, to), finished);
            if (phaseCount === 1) return field('working', jobs, change);
            return (
              <label class="phase">
                phase {phase + 1}
                {field(`in phase ${phase + 1}`, jobs, change)}
              </label>
            );
          })}
        </td>
        <td>{limits.holdsFinished && field('finished', finished, (to) => set(phases, to))}</td>
      </tr>
    );
  }

  return (
    <div class="jobs">
      {processes.map((process) => {
        const own = shown.filter((limits) => limits.process === process);
        return (
          <table key={process} aria-label={`Jobs of ${process}`}>
            <thead>
              <tr>
                <th scope="col">{process}</th>
                <th scope="col">working</th>
                <th scope="col">finished</th>
              </tr>
            </thead>
            <tbody>{own.map(row)}</tbody>
          </table>
        );
      })}
      {shown.some(({ phases }) => phases > 1) && (
        <p class="note">A phase is a part of an operation’s time. A job that has just started is in phase 1.</p>
      )}
    </div>
  );
}
