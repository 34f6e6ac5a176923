import type { Explanation, HeldMove } from '../../../src/report/explanation.js';
import type { FullState } from '../../../src/report/policy.js';
import type { Operation } from '../../../src/report/solve.js';
import { counted } from '../../../src/wording/numbers.js';
import { fullStateText } from '../../../src/wording/phrases.js';
import { heldMoveText, heldMoveTitle } from '../../../src/wording/policy.js';
import { usePage } from '../context.js';
import { StateChips } from './state.js';

const MOVES_SHOWN = 3;

export type Inspect = (full: FullState, regime: number) => void;

interface Props {
  report: Operation;
  inspect: Inspect;
}

export function HeldBack({ report, explanation, inspect }: Props & { explanation: Explanation }) {
  const { wording } = usePage();
  if (explanation.isHeldBackLeftOut)
    return <p class="note">This was left out of the quick search, since the policy visits so many states.</p>;
  if (explanation.heldBack.length === 0)
    return <p>Once it has settled, the policy waits only when no move is allowed.</p>;
  const list = (moves: HeldMove[]) => (
    <ul class="held">
      {moves.map((held) => (
        <li>
          <strong>{heldMoveTitle(held, wording)}</strong>
          {heldMoveText(held, report)} {held.placeCount > 1 ? 'It matters most in this state:' : 'The state:'}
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

/** Shows the state in which waiting matters most, and the next few on request. */
function Places({ report, held: { places, placeCount }, inspect }: Props & { held: HeldMove }) {
  const [first, ...others] = places.map((full) => (
    <div class="place">
      <StateChips full={full} />
      {report.policy.regimes.length > 1 && <span class="note unbroken">campaign {full.regime + 1}</span>}
      <InspectButton {...{ full, inspect }} regime={full.regime} />
    </div>
  ));
  return (
    <>
      {first}
      {others.length > 0 && (
        <details>
          <summary>
            {places.length < placeCount && `The next ${others.length} of `}
            {counted(placeCount - 1, 'other state')}
          </summary>
          {others}
        </details>
      )}
    </>
  );
}

export function InspectButton({ full, regime, inspect }: { full: FullState; regime: number; inspect: Inspect }) {
  return (
    <button class="quiet" aria-label={`Why? ${fullStateText(full)}`} onClick={() => inspect(full, regime)}>
      Why?
    </button>
  );
}
