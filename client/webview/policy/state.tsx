import type { StageJobs } from '../../../src/report/policy.js';
import { stateText } from '../../../src/wording/phrases.js';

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
