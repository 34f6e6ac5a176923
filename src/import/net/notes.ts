import { writeName } from '../../language/names.js';
import { groupBy } from '../group.js';
import { childrenOf, type XmlElement } from '../xml.js';
import { NOTES, type Net, type NetPlace } from './net.js';
import { holdersIn, isIdlePlace, type NetProcess } from './processes.js';
import type { NetStage } from './stages.js';

const NUMBER = String.raw`\d+(\.\d+)?(e[+-]?\d+)?`;
const AMOUNT = `${NUMBER}( (ms|s|min|h|d))?`;
const TIME = new RegExp(String.raw`^(${AMOUNT}|[a-z]+\(${AMOUNT}(, ${AMOUNT}){0,2}\))$`);
/** These statements go without saying. */
const DEFAULTS = ['supervisor optimal', 'phases 4'];

export interface NotedProcess extends NetProcess {
  name?: string;
  demand?: number;
  statements?: string[];
}

/** The notes are what the PNML export wrote beside the net. */
export interface Notes {
  processes: NotedProcess[];
  names: Map<NetPlace, string>;
  timings: Map<NetStage, string>;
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

/** Names are written with JSON's escapes. */
function nameIn(text: string | undefined): string {
  try {
    return JSON.parse(`"${fitting(text)}"`) as string;
  } catch {
    throw new Misfit();
  }
}

function budgetsIn(element: XmlElement): string[] {
  return childrenOf(element, 'keep').map(
    ({ attributes: { most, measure } }) =>
      `keep ${matching(/^\d+$/, most)} ${matching(/^(edges|stages|routes)$/, measure)}`,
  );
}

class NotesReader {
  private readonly places: Map<string | undefined, NetPlace>;
  private readonly unclaimed: Map<string | undefined, NetStage>;
  private readonly holders: Map<NetPlace, NetStage[]>;
  private readonly names = new Map<NetPlace, string>();
  private readonly timings = new Map<NetStage, string>();

  constructor({ places }: Net, stages: NetStage[]) {
    this.places = new Map(places.map((place) => [place.id, place]));
    this.unclaimed = new Map(stages.map((stage) => [stage.place.id, stage]));
    this.holders = holdersIn(stages);
  }

  read(notes: XmlElement): Notes {
    fitting(notes.attributes.version === NOTES.version);
    for (const { attributes } of childrenOf(notes, 'resource'))
      this.names.set(fitting(this.places.get(attributes.place)), nameIn(attributes.name));
    const processes = childrenOf(notes, 'process').map((element) => this.process(element));
    fitting(this.unclaimed.size === 0);
    const kinds = childrenOf(notes, 'supervisor').map((element) => this.supervisor(element));
    const phases = childrenOf(notes, 'phases').map(({ attributes }) => `phases ${matching(/^\d+$/, attributes.most)}`);
    const statements = [
      ...budgetsIn(notes),
      ...(kinds.length > 0 ? [`supervisor ${kinds.join(' | ')}`] : []),
      ...phases,
    ].filter((statement) => !DEFAULTS.includes(statement));
    return { processes, names: this.names, timings: this.timings, statements };
  }

  private process(element: XmlElement): NotedProcess {
    const stages = childrenOf(element, 'stage').map(({ attributes: { place, name, time } }) => {
      const stage = fitting(this.unclaimed.get(place));
      this.unclaimed.delete(place);
      this.names.set(stage.place, nameIn(name));
      if (time !== undefined) this.timings.set(stage, `time ${matching(TIME, time)}`);
      return stage;
    });
    const members = new Set(stages);
    fitting(stages.length > 0 && stages.every(({ next }) => [...next].every((other) => members.has(other))));
    const { name, idle: idleId, share } = element.attributes;
    const idle = idleId === undefined ? undefined : fitting(this.places.get(idleId));
    fitting(!idle || isIdlePlace(idle, stages, this.holders.get(idle)));
    const pins = childrenOf(element, 'pin').map(({ attributes: { places = '' } }) => {
      const path = places.split(' ').map((id) => this.nameOf(id));
      return `pin ${path.join(' -> ')}`;
    });
    const demand = share === undefined ? undefined : Number(matching(new RegExp(`^${NUMBER}$`), share));
    return { name: nameIn(name), stages, idle, demand, statements: [...budgetsIn(element), ...pins] };
  }

  private supervisor(element: XmlElement): string {
    const kind = matching(/^(optimal|banker|run)$/, element.attributes.kind);
    const ranked = childrenOf(element, 'rank').map(({ attributes }) => ({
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
