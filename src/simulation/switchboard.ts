import { quickestChains, type Chains } from '../model/changeovers.js';
import type { SettingUse } from '../model/system.js';
import type { Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { ANY, settingsUsedBy, switchedResources, type SettingChange } from '../plant/settings.js';
import type { Policy } from '../policy/policy.js';
import type { HashedCounts } from '../policy/state-cache.js';
import { PhaseClock } from './phase-clock.js';
import { drawTime, Random, STREAM, type StreamKey } from './random.js';

/** A changeover as it happens. */
export interface Changing extends SettingChange {
  start: number;
  end: number;
}

/** What a switchboard needs of the run that it belongs to. */
export interface Timeline {
  readonly now: number;
  readonly marking: HashedCounts;
  at(time: number, action: () => void): void;
}

/**
 * The settings of the resources in one run. Each starts in whichever setting is first asked of it, unless the policy
 * reads the marking, which has a setting for each from the start.
 */
export class Switchboard {
  readonly underWay = new Set<Changing>();
  /** By resource: the setting that it is in, is being changed to, or will be left in. */
  readonly settings: Int32Array;
  private readonly chains: Chains[] = [];
  private readonly streams: Random[] = [];
  private readonly phaseStream: Random | undefined;
  /** By move. */
  private readonly uses: SettingUse[][];

  constructor(
    private readonly plant: Plant,
    private readonly policy: Policy,
    key: StreamKey,
    private readonly timeline: Timeline,
  ) {
    this.settings = new Int32Array(plant.resources.length).fill(ANY);
    this.uses = plant.moves.map((move) => settingsUsedBy(plant, move));
    this.phaseStream = policy.isDeployed ? undefined : new Random([...key, STREAM.changeovers]);
    for (const resource of switchedResources(plant)) {
      this.chains[resource] = quickestChains(plant.resources[resource]);
      this.streams[resource] = new Random([...key, STREAM.changeovers, resource]);
      const first = plant.settingPlaces[resource]?.findIndex((place) => plant.places[place].initial);
      if (policy.readsPhases) this.settings[resource] = first ?? ANY;
    }
  }

  /** The uses of the move that must wait for a changeover, if there are any. */
  unmet({ id }: Move): SettingUse[] | undefined {
    let unmet: SettingUse[] | undefined;
    for (const use of this.uses[id]) if (!this.isAsGoodAs(use.resource, use.needs)) (unmet ??= []).push(use);
    return unmet;
  }

  /** The next changeover on the quickest way to the setting, unless the resource is there. */
  towards({ resource, needs }: SettingUse): SettingChange | undefined {
    const from = this.settings[resource];
    if (from === needs) return undefined;
    const to = this.chains[resource].first[from][needs]?.to;
    if (to === undefined) throw new Error(`No changeover leads to setting ${needs} of resource ${resource}.`);
    return { resource, from, to };
  }

  /** Calls `then` at the end of the changeover, or at once if it takes no time. */
  begin({ resource, from, to }: SettingChange, then: (changing: Changing) => void): void {
    const { plant, timeline } = this;
    const direct = plant.resources[resource].changeovers?.find((own) => own.from === from && own.to === to);
    if (from !== ANY && !(direct && this.isAsGoodAs(resource, from)))
      throw new Error(`Resource ${resource} cannot be changed over from setting ${from} to ${to}.`);
    const start = timeline.now;
    const changing = {
      resource,
      from,
      to,
      start,
      end: start + (direct ? drawTime(direct.time, this.streams[resource]) : 0),
    };
    this.mark(resource, -1);
    this.settings[resource] = to;
    const finish = () => {
      this.underWay.delete(changing);
      this.mark(resource, 1);
      then(changing);
    };
    if (!direct || direct.time.kind === 'instant') return finish();
    this.underWay.add(changing);
    const places =
      this.policy.readsPhases &&
      plant.changes.find((own) => own.resource === resource && own.from === from && own.to === to)?.phases;
    if (!places) return timeline.at(changing.end, finish);
    const clock = new PhaseClock(direct.time, plant.system.phases, this.phaseStream);
    const beginPhase = (phase: number) => {
      const end = clock.endOf(phase, timeline.now, start, changing.end);
      timeline.marking.add(places[phase], 1);
      timeline.at(end, () => {
        timeline.marking.add(places[phase], -1);
        if (end < changing.end) beginPhase(phase + 1);
        else finish();
      });
    };
    beginPhase(0);
  }

  follow({ id }: Move): void {
    for (const { resource, leaves } of this.uses[id]) {
      this.mark(resource, -1);
      this.settings[resource] = leaves;
      this.mark(resource, 1);
    }
  }

  private isAsGoodAs(resource: number, setting: number): boolean {
    return this.settings[resource] === ANY || this.chains[resource].times[this.settings[resource]][setting] === 0;
  }

  private mark(resource: number, tokens: number): void {
    const places = this.plant.settingPlaces[resource];
    if (places && this.policy.readsPhases) this.timeline.marking.add(places[this.settings[resource]], tokens);
  }
}
