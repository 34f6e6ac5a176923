import type { SettingChange } from '../../../plant/settings.js';
import type { ListedMove } from './moves.js';
import type { Shop } from './shop.js';

export interface Decider {
  /** Chooses the next move or changeover, or null to wait. It may assume that this is then done. */
  decide(shop: Shop, now: number): ListedMove | SettingChange | null;
  /** Throws if the supervisor does not admit the jobs. No decision may follow at once that would show it. */
  requireAdmitted?(shop: Shop): void;
  /** Hears that a job of the process was scrapped. */
  scrapped?(process: number): void;
  /** After it has chosen to wait: when to ask again. */
  wakeAt?(): number | undefined;
}
