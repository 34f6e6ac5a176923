import type { Explanation, HeldMove } from '../../../src/report/explanation.js';
import { counted } from '../../../src/report/numbers.js';
import { heldMoveText } from '../../../src/report/policy-wording.js';
import type { StageJobs } from '../../../src/report/policy.js';
import type { Operation } from '../../../src/report/solve.js';
import { stateText } from '../../../src/report/wording.js';
import { spanText } from '../phrases.js';
import { StateChips } from './state.js';

const MOVES_SHOWN = 4;

export type Inspect = (state: StageJobs[], regime: number) => void;

interface Props {
  report: Operation;
  inspect: Inspect;
}

export function HeldBack({ report, explanation, inspect }: Props & { explanation: Explanation }) {
  if (explanation.isHeldBackLeftOut)
    return <p class="note">This was left out: the policy is too large to look through.</p>;
  if (explanation.heldBack.length === 0)
    return <p>Nowhere: the policy waits only when the supervisor allows no move.</p>;
  const list = (moves: HeldMove[]) => (
    <ul class="held">
      {moves.map((held) => (
        <li>
          {heldMoveText(held, report)}
          <Places {...{ report, held, inspect }} />
        </li>
      ))}
    </ul>
  );
  const lesser = explanation.heldBack.slice(MOVES_SHOWN);
  return (
    <>
      {list(explanation.heldBack.slice(0, MOVES_SHOWN))}
      {lesser.length > 0 && (
        <details>
          <summary>{counted(lesser.length, 'move that matters', 'moves that matter')} less</summary>
          {list(lesser)}
        </details>
      )}
    </>
  );
}

function Places({ report, held: { places, placeCount }, inspect }: Props & { held: HeldMove }) {
  return (
    <details>
      <summary>
        In {counted(placeCount, 'state')}
        {places.length < placeCount && `; the ${places.length} that matter most`}
      </summary>
      {places.map(({ state, regime, timeSaved }) => (
        <div class="place">
          <StateChips state={state} />
          <span class="note">
            {report.policy.regimes.length > 1 && `campaign ${regime + 1}, `}
            saves about {spanText(timeSaved, report.unit)} <InspectButton {...{ state, regime, inspect }} />
          </span>
        </div>
      ))}
    </details>
  );
}

export function InspectButton({ state, regime, inspect }: { state: StageJobs[]; regime: number; inspect: Inspect }) {
  return (
    <button class="quiet" aria-label={`Why? ${stateText(state)}`} onClick={() => inspect(state, regime)}>
      Why?
    </button>
  );
}
