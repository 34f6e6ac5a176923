import type { StageJobs } from '../../../src/report/policy.js';
import { stateText } from '../../../src/wording/phrases.js';

/** Equal states get the same key, whatever the order of their stages. */
export function stateKey(state: StageJobs[]): string {
  const parts = state.map(({ process, stage, working, finished, phases }) => [
    process,
    stage,
    phases ?? working,
    finished,
  ]);
  return parts
    .map((part) => JSON.stringify(part))
    .sort()
    .join();
}

export function StateChips({ state }: { state: StageJobs[] }) {
  if (state.length === 0) return <>{stateText(state)}</>;
  return (
    <span class="chips">
      {state.map((jobs) => (
        <span class={jobs.finished > 0 ? 'chip finished' : 'chip'}>{stateText([jobs])} </span>
      ))}
    </span>
  );
}
