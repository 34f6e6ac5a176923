import { jobsDown, type FullState } from '../../../src/report/policy.js';
import { settingsTexts, stateText } from '../../../src/wording/phrases.js';

export function StateChips({ full }: { full: FullState }) {
  const [{ state }, settings] = [full, settingsTexts(full)];
  if (state.length + settings.length === 0) return <>{stateText(state)}</>;
  return (
    <span class="chips">
      {state.length === 0 && <span>{stateText(state)} </span>}
      {state.map((jobs) => (
        <span
          class={jobsDown(jobs) > 0 ? 'chip stopped' : jobs.finished > 0 && !jobs.isToCome ? 'chip finished' : 'chip'}
        >
          {stateText([jobs])}{' '}
        </span>
      ))}
      {settings.map((text) => (
        <span class="chip setting">{text} </span>
      ))}
    </span>
  );
}
