import type { SettingUse } from '../model/system.js';
import type { Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { ANY, settingsUsedBy, switchedResources, type SettingChange } from '../plant/settings.js';
import { quickestChains, type Chains } from '../model/changeovers.js';
import { drawTime, Random, STREAM, type StreamKey } from './random.js';

/** A changeover as it happens. */
export interface Changing extends SettingChange {
  start: number;
  end: number;
}

/** The settings of the resources in one run. Each resource starts in whichever setting is first asked of it. */
export class Switchboard {
  readonly underWay = new Set<Changing>();
  /** By resource: the setting that it is in, is being changed to, or will be left in. */
  readonly settings: Int32Array;
  private readonly chains: Chains[] = [];
  private readonly streams: Random[] = [];
  /** By move. */
  private readonly uses: SettingUse[][];

  constructor(
    private readonly plant: Plant,
    key: StreamKey,
  ) {
    this.settings = new Int32Array(plant.resources.length).fill(ANY);
    this.uses = plant.moves.map((move) => settingsUsedBy(plant, move));
    for (const resource of switchedResources(plant)) {
      this.chains[resource] = quickestChains(plant.resources[resource]);
      this.streams[resource] = new Random([...key, STREAM.changeovers, resource]);
    }
  }

  /** The uses of the move that must wait for a changeover. */
  unmet({ id }: Move): SettingUse[] {
    return this.uses[id].filter(
      ({ resource, needs }) =>
        this.settings[resource] !== ANY && this.chains[resource].times[this.settings[resource]][needs] > 0,
    );
  }

  /** The next changeover on the quickest way to the setting, unless the resource is there. */
  towards({ resource, needs }: SettingUse): SettingChange | undefined {
    const from = this.settings[resource];
    if (from === needs) return undefined;
    const to = this.chains[resource].first[from][needs]?.to;
    if (to === undefined) throw new Error(`No changeover leads to setting ${needs} of resource ${resource}.`);
    return { resource, from, to };
  }

  begin({ resource, from, to }: SettingChange, now: number): Changing {
    const direct = this.plant.resources[resource].changeovers?.find((own) => own.from === from && own.to === to);
    if (from !== this.settings[resource] || (!direct && from !== ANY))
      throw new Error(`Resource ${resource} cannot be changed over from setting ${from} to ${to}.`);
    const changing = {
      resource,
      from,
      to,
      start: now,
      end: now + (direct ? drawTime(direct.time, this.streams[resource]) : 0),
    };
    this.settings[resource] = to;
    this.underWay.add(changing);
    return changing;
  }

  follow({ id }: Move): void {
    for (const { resource, leaves } of this.uses[id]) this.settings[resource] = leaves;
  }
}
