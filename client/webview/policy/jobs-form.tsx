import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { jobsPresent, type StageJobs } from '../../../src/report/policy.js';
import type { StageLimits } from '../../../src/report/questions.js';

/** With more legs of trips than this, only those that have a job get a row. */
const MOST_LEGS_LISTED = 8;

interface FormProps {
  stages: StageLimits[];
  state: StageJobs[];
  setState(state: StageJobs[]): void;
  /** The fields for the rest of the state. */
  children: ComponentChildren;
}

/** Has a field for the working and for the finished jobs of each stage, and for those that a failure has stopped. */
export function JobsForm({ stages, state, setState, children }: FormProps) {
  const shown = stages.filter(({ mostJobs }) => mostJobs > 0);
  const isFolded = shown.filter(({ lane }) => lane).length > MOST_LEGS_LISTED;
  // A leg keeps its row while it is edited, even if it has no job for a moment.
  const [edited, setEdited] = useState<StageLimits>();
  const hasRow = (limits: StageLimits) =>
    !isFolded ||
    !limits.lane ||
    limits === edited ||
    state.some(({ process, stage }) => process === limits.process && stage === limits.stage);
  const putOn = ({ process, stage, lane, phases }: StageLimits) =>
    setState([...state, { process, stage, lane, working: Number(phases > 0), finished: Number(phases === 0) }]);
  const processes = [...new Set(shown.map(({ process }) => process))];

  function row(limits: StageLimits, canFail: boolean) {
    const { process, stage, lane, phases: phaseCount, failing = [] } = limits;
    const present = state.find((jobs) => jobs.process === process && jobs.stage === stage);
    const finished = present?.finished ?? 0;
    const phases = Array.from(
      { length: phaseCount },
      (_, phase) => (present?.phases ?? [present?.working])[phase] ?? 0,
    );
    const stopped = present?.down ?? [];
    const set = (phases: number[], finished: number, down = stopped) => {
      const working = phases.reduce((sum, jobs) => sum + jobs, 0);
      const changed = {
        process,
        stage,
        ...(lane && { lane }),
        working,
        finished,
        ...(phaseCount > 1 && { phases }),
        ...(down.length > 0 && { down }),
      };
      setEdited(limits);
      setState([...state.filter((jobs) => jobs !== present), ...(jobsPresent(changed) > 0 ? [changed] : [])]);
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
    const downField = (resource: string, phase: number) => {
      const own = stopped.find((down) => down.resource === resource && down.phase === phase);
      const others = stopped.filter((down) => down !== own);
      const which = phaseCount > 1 ? `${resource}, phase ${phase + 1}` : resource;
      return (
        <label class="phase">
          {(phaseCount > 1 || failing.length > 1) && which}
          {field(`down (${which})`, own?.jobs ?? 0, (jobs) =>
            set(phases, finished, jobs > 0 ? [...others, { resource, phase, jobs }] : others),
          )}
        </label>
      );
    };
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
        {canFail && <td>{failing.flatMap((resource) => phases.map((_, phase) => downField(resource, phase)))}</td>}
        <td>{limits.holdsFinished && field('finished', finished, (to) => set(phases, to))}</td>
      </tr>
    );
  }

  return (
    <div class="jobs">
      {processes.map((process) => {
        const own = shown.filter((limits) => limits.process === process);
        const folded = own.filter((limits) => !hasRow(limits));
        const canFail = own.some(({ failing }) => failing);
        return (
          <table key={process} aria-label={`Jobs of ${process}`}>
            <thead>
              <tr>
                <th scope="col">{process}</th>
                <th scope="col">working</th>
                {canFail && <th scope="col">down</th>}
                <th scope="col">finished</th>
              </tr>
            </thead>
            <tbody>
              {own.filter(hasRow).map((limits) => row(limits, canFail))}
              {folded.length > 0 && (
                <tr>
                  <td colSpan={canFail ? 4 : 3}>
                    <select
                      class="legs"
                      aria-label={`Put a ${process} job on a lane`}
                      value=""
                      onChange={({ currentTarget }) => putOn(folded[Number(currentTarget.value)])}
                    >
                      <option value="">Put a job on a lane…</option>
                      {folded.map(({ stage }, index) => (
                        <option value={index}>{stage}</option>
                      ))}
                    </select>
                  </td>
                </tr>
              )}
            </tbody>
          </table>
        );
      })}
      {children}
      {shown.some(({ isToCome }) => isToCome) && (
        <p class="note">Give all the parts of each job. Count those that are not yet loaded under “finished”.</p>
      )}
      {shown.some(({ phases }) => phases > 1) && (
        <p class="note">A phase is a part of an operation’s time. A job that has just started is in phase 1.</p>
      )}
    </div>
  );
}
