import { writeName } from '../../language/names.js';
import type { DraftResource } from '../draft.js';
import { groupBy } from '../group.js';
import { childrenOf, type XmlElement } from '../xml.js';
import { markedPlacesAt, takenBy } from './holdings.js';
import { NOTES_VERSIONS, type Net, type NetPlace } from './net.js';
import { passagesOf, type HeldResources, type NetStage } from './passages.js';
import { areIdlePlaces, holdersIn, type NetProcess } from './processes.js';

const NUMBER = String.raw`\d+(\.\d+)?(e[+-]?\d+)?`;
const AMOUNT = `${NUMBER}( (ms|s|min|h|d))?`;
const DURATION = new RegExp(`^${AMOUNT}$`);
const RATE = new RegExp(`^${NUMBER}(/(ms|s|min|h|d))?$`);
const TIME = new RegExp(String.raw`^(${AMOUNT}|[a-z]+\(${AMOUNT}(, ${AMOUNT}){0,2}\))$`);
/** These statements go without saying. */
const DEFAULTS = ['supervisor optimal', 'phases 4'];

export interface NotedProcess extends NetProcess {
  name?: string;
  weight?: number;
  /** It names its first stages, even if it need not. */
  namesStarts?: boolean;
  statements?: string[];
}

/** The notes are what the PNML export wrote beside the net. */
export interface Notes {
  processes: NotedProcess[];
  names: Map<NetPlace, string>;
  timings: Map<NetStage, string>;
  breakdowns: Map<NetPlace, DraftResource['breakdowns']>;
  costs: Map<NetPlace, number>;
  /** Each of these places was a `require`. */
  constraints: Set<NetPlace>;
  /** After a fork, the net leaves open which branch holds a resource. */
  holdings: Map<NetStage, HeldResources>;
  statements: string[];
}

class Misfit extends Error {}

/** Gives undefined if the notes do not fit the net, as after it has been edited. They can never change its markings. */
export function readNotes(notes: XmlElement, net: Net, stages: NetStage[]): Notes | undefined {
  try {
    return new NotesReader(net, stages).read(notes);
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    throw error;
  }
}

function fitting<Value>(value: Value | undefined | false | null): Value {
  if (value === undefined || value === false || value === null) throw new Misfit();
  return value;
}

function matching(pattern: RegExp, text = ''): string {
  return fitting(pattern.exec(text))[0];
}

function numberIn(text: string | undefined): number {
  return Number(matching(new RegExp(`^${NUMBER}$`), text));
}

/** Names are written with JSON's escapes. */
function nameIn(text: string | undefined): string {
  try {
    return JSON.parse(`"${fitting(text)}"`) as string;
  } catch {
    throw new Misfit();
  }
}

function budgetsIn(element: XmlElement): string[] {
  return childrenOf(element, 'keep').map(({ attributes: { most, measure } }) =>
    measure === 'cost'
      ? `budget ${numberIn(most)}`
      : `keep ${matching(/^\d+$/, most)} ${matching(/^(edges|stages|routes|paths|lanes)$/, measure)}`,
  );
}

class NotesReader {
  private readonly places: Map<string | undefined, NetPlace>;
  private readonly unclaimed: Map<string | undefined, NetStage>;
  private readonly holders: Map<NetPlace, NetStage[]>;
  private readonly names = new Map<NetPlace, string>();
  private readonly timings = new Map<NetStage, string>();
  private readonly breakdowns: Notes['breakdowns'] = new Map();
  private readonly costs: Notes['costs'] = new Map();
  private readonly constraints = new Set<NetPlace>();
  private readonly holdings: Notes['holdings'] = new Map();

  constructor({ places }: Net, stages: NetStage[]) {
    this.places = new Map(places.map((place) => [place.id, place]));
    this.unclaimed = new Map(stages.map((stage) => [stage.place.id, stage]));
    this.holders = holdersIn(stages);
  }

  read(notes: XmlElement): Notes {
    fitting(Object.values(NOTES_VERSIONS).includes(notes.attributes.version ?? ''));
    for (const {
      attributes: { place: id, name, mtbf, mttr, cost, role },
    } of childrenOf(notes, 'resource')) {
      const place = fitting(this.places.get(id));
      this.names.set(place, nameIn(name));
      if (cost !== undefined) this.costs.set(place, numberIn(cost));
      if (role === 'constraint') this.constraints.add(place);
      if (mtbf !== undefined)
        this.breakdowns.set(place, { mtbf: matching(DURATION, mtbf), mttr: matching(DURATION, mttr) });
    }
    const processes = childrenOf(notes, 'process').map((element) => this.process(element));
    fitting(this.unclaimed.size === 0);
    const kinds = childrenOf(notes, 'supervisor').map((element) => this.supervisor(element));
    const phases = childrenOf(notes, 'phases').map(({ attributes }) => `phases ${matching(/^\d+$/, attributes.most)}`);
    const statements = [
      ...budgetsIn(notes),
      ...(kinds.length > 0 ? [`supervisor ${kinds.join(' | ')}`] : []),
      ...phases,
    ].filter((statement) => !DEFAULTS.includes(statement));
    const { names, timings, breakdowns, costs, constraints, holdings } = this;
    return { processes, names, timings, breakdowns, costs, constraints, holdings, statements };
  }

  private process(element: XmlElement): NotedProcess {
    const stages = [
      ...childrenOf(element, 'stage').map((own) => this.stage(own)),
      ...childrenOf(element, 'outcome').map((own) => this.claim(own)),
    ];
    const members = new Set(stages);
    const isOwn = (others: NetStage[] = []) => others.every((other) => members.has(other));
    fitting(stages.length > 0 && passagesOf(stages).every(({ from, to }) => isOwn(from) && isOwn(to)));
    const { name, idle: idleIds, share, starts } = element.attributes;
    const idle = idleIds?.split(' ').map((id) => fitting(this.places.get(id))) ?? [];
    fitting(idle.every((place) => place.tokens === idle[0].tokens && isOwn(this.holders.get(place))));
    fitting(idle.length === 0 || areIdlePlaces(idle, stages));
    if (stages.some((stage) => this.holdings.has(stage))) this.requireBalance(stages, idle);
    const pins = childrenOf(element, 'pin').map(({ attributes: { places = '' } }) => {
      const path = places.split(' ').map((id) => this.nameOf(id));
      return `pin ${path.join(' -> ')}`;
    });
    const { demand } = element.attributes;
    const orders = demand === undefined ? [] : [`demand ${matching(RATE, demand)}`];
    return {
      name: nameIn(name),
      stages,
      idle,
      weight: share === undefined ? undefined : numberIn(share),
      namesStarts: starts === 'named',
      statements: [...orders, ...budgetsIn(element), ...pins],
    };
  }

  private stage(element: XmlElement): NetStage {
    const stage = this.claim(element);
    const { name, time, cost } = element.attributes;
    if (cost !== undefined) this.costs.set(stage.place, numberIn(cost));
    this.names.set(stage.place, nameIn(name));
    if (time !== undefined) this.timings.set(stage, `time ${matching(TIME, time)}`);
    return stage;
  }

  private claim({ attributes: { place, holds } }: XmlElement): NetStage {
    const stage = fitting(this.unclaimed.get(place));
    this.unclaimed.delete(place);
    const amounts = holds
      ?.split(' ')
      .filter(Boolean)
      .map((term) => {
        const [, amount, id] = fitting(/^([1-9]\d*)\*(.+)$/.exec(term));
        return [fitting(this.places.get(id)), Number(amount)] as const;
      });
    if (amounts) this.holdings.set(stage, new Map(amounts));
    return stage;
  }

  /** Each transition must take just the difference between what the notes let its stages hold. */
  private requireBalance(stages: NetStage[], idle: NetPlace[]): void {
    for (const { transition, from, to } of passagesOf(stages)) {
      const lacking = new Map(markedPlacesAt(transition).map((place) => [place, takenBy(transition, place)]));
      const add = (side: NetStage[], sign: number) => {
        for (const [place, amount] of side.flatMap((stage) => [...fitting(this.holdings.get(stage))]))
          lacking.set(place, (lacking.get(place) ?? 0) + sign * amount);
      };
      add(from, 1);
      add(to, -1);
      fitting([...lacking].every(([place, amount]) => amount === 0 || idle.includes(place)));
    }
  }

  private supervisor(element: XmlElement): string {
    const kind = matching(/^(optimal|banker|run|none)$/, element.attributes.kind);
    // A constraint has no name by which a ranking could list it.
    const ranks = childrenOf(element, 'rank').filter(
      ({ attributes }) => !this.constraints.has(fitting(this.places.get(attributes.place))),
    );
    const ranked = ranks.map(({ attributes }) => ({
      place: attributes.place,
      rank: Number(attributes.value),
    }));
    const levels = groupBy(
      ranked.sort((a, b) => a.rank - b.rank),
      ({ rank }) => rank,
    );
    const ranking = levels.map((level) => level.map(({ place }) => this.nameOf(place)).join(', ')).join(' < ');
    return ranking ? `${kind}(${ranking})` : kind;
  }

  private nameOf(id: string | undefined): string {
    return writeName(fitting(this.names.get(fitting(this.places.get(id)))));
  }
}
