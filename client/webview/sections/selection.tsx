import type { ThinReport } from '../../../src/report/thin.js';
import { dropsOf } from '../../../src/wording/drops.js';
import { lanesGivenUp, laneText, pathNotes, pathsAlone } from '../../../src/wording/layouts.js';
import { money, purchaseText } from '../../../src/wording/money.js';
import { count } from '../../../src/wording/numbers.js';
import { pathsOf } from '../../../src/wording/routes.js';
import { Action } from '../parts/action.js';
import { Route } from '../parts/chips.js';
import { Sentence } from '../parts/message.js';

/** Longer lists are folded, so that the card stays a summary and the map in sight. */
const MOST_SHOWN = { droppedPaths: 2, lanes: 12 };

/** Shows what to keep, drop and pay for, with the button that writes it into the model. */
export function Selection({ report }: { report: ThinReport }) {
  const { kept, dropped, lanes, bought = [] } = report;
  const rows = Object.keys(kept).map((name) => ({
    name,
    keep: dropsOf(dropped[name]).length > 0 ? (pathsAlone(report, name) ?? pathsOf(kept[name])) : [],
    drop: dropsOf(dropped[name], lanes?.closed),
  }));
  const hasDrops = rows.some(({ keep }) => keep.length > 0);
  const oneWay = lanes?.used.filter(({ oneway }) => oneway).map(laneText) ?? [];
  const closed = lanes ? lanesGivenUp(lanes) : [];
  const notes = pathNotes(report);
  return (
    <>
      {(hasDrops || bought.length > 0) && (
        <div class="card selection">
          <dl>
            {rows.map(({ name, keep, drop }) => (
              <div>
                <dt>{name}</dt>
                <dd>
                  <Parts verb="keep" parts={keep} />
                  {drop.length > 0 && (
                    <Parts verb="drop" parts={drop} most={pathsAlone(report, name) && MOST_SHOWN.droppedPaths} />
                  )}
                </dd>
              </div>
            ))}
            {oneWay.length + closed.length > 0 && (
              <div>
                <dt>{oneWay.length > 0 ? 'One-way lanes' : 'Lanes'}</dt>
                <dd>
                  {oneWay.length > 0 && <Parts verb="keep" parts={oneWay} most={MOST_SHOWN.lanes} />}
                  {closed.length > 0 && <Parts verb="drop" parts={closed} most={MOST_SHOWN.lanes} />}
                </dd>
              </div>
            )}
            {bought.length > 0 && (
              <div>
                <dt>Cost</dt>
                <dd>
                  <Parts
                    verb="pay"
                    parts={bought.map((own) => `${purchaseText(own, rows.length > 1)}: ${money(own.cost)}`)}
                  />
                </dd>
              </div>
            )}
          </dl>
          {hasDrops && (
            <Action intent={{ kind: 'apply' }} isPrimary>
              Apply
            </Action>
          )}
        </div>
      )}
      {notes.length > 0 && (
        <p class="note">
          <Sentence text={notes.join(' ')} />
        </p>
      )}
    </>
  );
}

function Parts({ verb, parts, most = Infinity }: { verb: string; parts: string[]; most?: number }) {
  const chips = parts.map((part) => (
    <span class={`chip literal ${verb}`}>
      <Route text={part} />{' '}
    </span>
  ));
  return (
    <div class="chips">
      <span class="note verb">{verb} </span>
      {parts.length === 0 && <span class="note">everything</span>}
      {parts.length > most ? (
        <details>
          <summary>{count(parts.length)} in all</summary>
          <span class="chips">{chips}</span>
        </details>
      ) : (
        chips
      )}
    </div>
  );
}
