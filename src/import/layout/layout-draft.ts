import { writeName } from '../../language/names.js';
import { figure } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftLine } from '../draft.js';
import { groupBy } from '../group.js';
import { MOST_RESOURCES } from '../limits.js';
import { listed, quoted, requireAtMost, type Warnings } from '../source.js';
import { exampleMission, Reach, type ExampleMission } from './example.js';
import { assumedSpeed, assumptionsOf, lanesOf, laneTimeText, metresText } from './lanes.js';
import type { Assumption, NetworkLane } from './lanes.js';
import { shiftsOfLevels } from './levels.js';
import { badLayout, Remarks, type DraftNetwork, type NetworkZone, type SharedPart } from './network.js';

const ASSUMED_VEHICLES = 2;
/** On a larger layout, the example's paths could have too many states for two vehicles. */
const MOST_ZONES_FOR_TWO = 100;
const WIDTH = 100;

const PARAMETERS: Record<
  Assumption,
  { name: string; value: (speed: string) => string; comment: string; lack: string }
> = {
  speed: {
    name: 'speed',
    value: (speed) => speed,
    comment: 'In m/s. A lane of 5 m takes `5 s / speed`.',
    lack: "The file does not give the vehicles' speed in m/s",
  },
  // Open-RMF's planner reckons with 4 s to open a door, and 4 s to close it.
  door: {
    name: 'doorTime',
    value: () => '8 s',
    comment: 'To open a door and close it again.',
    lack: 'The file does not say how long a door takes',
  },
  lift: {
    name: 'liftTime',
    value: () => '20 s',
    comment: 'To ride from one level to the next.',
    lack: 'The file does not say how long a lift takes from one level to the next',
  },
};

/** Makes a model of a guide path, with one mission as an example. */
export function draftOfNetwork(network: DraftNetwork, warnings: Warnings): Draft {
  const { zones, ways, comments } = network;
  requireAtMost(MOST_RESOURCES, zones.length, 'zones');
  const remarks = new Remarks();
  const lanes = lanesOf(zones, ways, remarks);
  if (lanes.length === 0)
    throw badLayout(
      'The file has no lane that a vehicle may use. Locked lanes do not count, nor do those from a zone to itself.',
    );
  const writer = new LayoutWriter(network, lanes, remarks, warnings);
  const paragraphs = [
    writer.parameters(),
    writer.resources(),
    ...writer.zones(),
    writer.lanes(),
    writer.stations(),
    writer.example(),
  ];
  remarks.report(warnings);
  const meaning = 'Times are the means of exponential times. Add `times fixed` if they do not vary.';
  return { comments: [...comments, meaning], paragraphs, resources: [], processes: [] };
}

class LayoutWriter {
  private readonly names = new Map<NetworkZone | SharedPart | Assumption | 'fleet', string>();
  private readonly parts: SharedPart[];
  private readonly assumptions: Set<Assumption>;

  constructor(
    private readonly network: DraftNetwork,
    private readonly kept: NetworkLane[],
    private readonly remarks: Remarks,
    private readonly warnings: Warnings,
  ) {
    const { zones } = network;
    const ends = new Set(kept.flatMap(({ way }) => [way.from, way.to]));
    for (const { name, at } of zones.filter((zone) => !ends.has(zone)))
      remarks.add('unconnected', 'No lane leads to or from these zones', name, at);
    this.parts = [...new Set([...kept, ...ends].flatMap(({ holds }) => holds))];
    this.assumptions = new Set(kept.flatMap(({ way }) => assumptionsOf(way)));
    // The first of each name keeps it, so that a second `Dock` cannot take the name of the file's own `Dock 2`.
    const own = zones.filter(({ isMadeUp }) => !isMadeUp);
    const firsts = groupBy(own, ({ name }) => name).map(([first]) => first);
    const unique = new UniqueNames();
    for (const named of new Set([...firsts, ...own, ...this.parts, ...zones])) {
      const name = unique.take(named.name);
      this.names.set(named, writeName(name));
      if (name !== named.name && !('isMadeUp' in named && named.isMadeUp))
        remarks.add('renamed', 'A name that is already taken gets a number', name, named.at);
    }
    this.names.set('fleet', writeName(unique.take('AGV')));
    for (const assumption of this.assumptions)
      this.names.set(assumption, writeName(unique.take(PARAMETERS[assumption].name)));
  }

  parameters(): DraftLine[] {
    const speed = figure(assumedSpeed(this.network.ways), 12);
    return [...this.assumptions].map((assumption) => {
      const { value, comment, lack } = PARAMETERS[assumption];
      const statement = `param ${this.nameOf(assumption)} = ${value(speed)}`;
      const at = this.kept.find(({ way }) => assumptionsOf(way).includes(assumption))?.way.at;
      this.warnings.add('assumed', `${lack}, so the model has \`${statement}\`. Put in the true figure.`, at);
      return { text: `${statement} // Assumed. ${comment}`, at };
    });
  }

  resources(): DraftLine[] {
    const { vehicles } = this.network;
    const fleet = `resource ${this.nameOf('fleet')} capacity ${vehicles ?? ASSUMED_VEHICLES}`;
    if (vehicles === undefined)
      this.warnings.add('assumed', `The file does not give the number of vehicles, so the model has \`${fleet}\`.`);
    return [
      { text: vehicles === undefined ? `${fleet} // Assumed.` : fleet },
      ...this.parts.map((part) => ({ text: `resource ${this.nameOf(part)}`, at: part.at })),
    ];
  }

  /** Each level is a paragraph. */
  zones(): DraftLine[][] {
    const shifts = shiftsOfLevels(this.network.zones);
    const levels = groupBy(this.network.zones, ({ level }) => level);
    return levels.map((zones) => {
      const [{ level = '', at }] = zones;
      const shift = shifts.get(level) ?? 0;
      if (shift > 0)
        this.remarks.add('moved', 'These levels would lie over others on the map, and are set beside them', level, at);
      const heading = `// Level ${level}${shift > 0 ? `, drawn ${shift} m to the right of its true place` : ''}.`;
      const lines = zones.map((zone) => {
        const { position } = zone;
        const place = position ? ` at (${metresText(position[0] + shift)}, ${metresText(position[1])})` : '';
        return { text: `zone ${this.nameOf(zone)}${place}`, at: zone.at };
      });
      return levels.length > 1 ? [{ text: heading }, ...lines] : lines;
    });
  }

  lanes(): DraftLine[] {
    return this.kept.map(({ way, isTwoWay, holds }) => {
      const words = [
        isTwoWay && way.isEither ? 'oneway' : 'lane',
        `${this.nameOf(way.from)} ${isTwoWay ? '<->' : '->'} ${this.nameOf(way.to)}`,
        `time ${laneTimeText(way, (assumption) => this.nameOf(assumption))}`,
        holds.length > 0 && `uses ${holds.map((part) => this.nameOf(part)).join(' + ')}`,
        way.cost && `cost ${figure(way.cost, 15)}`,
      ];
      return { text: words.filter(Boolean).join(' '), at: way.at };
    });
  }

  stations(): DraftLine[] {
    const { stations } = this.network;
    const zonesOf = (zones: NetworkZone[]) => zones.map((zone) => this.nameOf(zone));
    const named = stations.flatMap(({ name, zones }) => (name ? `${name}: ${zonesOf(zones).join(' or ')}` : []));
    const plain = zonesOf(stations.flatMap(({ name, zones }) => (name ? [] : zones)));
    for (const zone of stations.flatMap(({ zones }) => zones).filter(({ holds }) => this.names.has(holds[0]))) {
      const sentence = `A vehicle holds ${listed(zone.holds.map(({ name }) => name))} on the lanes into these stations. Add that to the \`uses\` of each stage there`;
      this.remarks.add('shared-station', sentence, zone.name, zone.at);
    }
    if (stations.length === 0) return [];
    const heading = named.length > 0 ? 'The stations, each with its zone:' : 'The stations:';
    return [heading, ...[...named, ...wrapped(plain)].map((line) => `  ${line}`)].map(comment);
  }

  example(): DraftLine[] {
    const { zones, ways, stations, vehicles = ASSUMED_VEHICLES } = this.network;
    const reach = new Reach(ways);
    const mission = exampleMission(stations, ways, reach);
    this.remarkOnCutOff(mission, reach);
    const { from, to, hasWayBack } = mission;
    const [fleet, handling] = [this.nameOf('fleet'), this.handlingTime()];
    const stage = (name: string, zone: NetworkZone) =>
      `stage ${name} uses ${[fleet, ...[zone, ...zone.holds].map((held) => this.nameOf(held))].join(' + ')} time ${handling}`;
    const trip = (name: string, start: NetworkZone, end: NetworkZone) =>
      `trip ${name} from ${this.nameOf(start)} to ${this.nameOf(end)} uses ${fleet} paths 2`;
    const limit = zones.length > MOST_ZONES_FOR_TWO ? 1 : 2;
    const hasChoice = reach.hasChoice(from, to) || reach.hasChoice(to, from);
    const body = [
      stage('load', from),
      trip('out', from, to),
      stage('unload', to),
      hasWayBack && trip('back', to, from),
      `route load -> out -> unload${hasWayBack ? ' -> back' : ''}`,
      hasChoice && (hasWayBack ? 'keep 2 paths' : 'keep 1 path'),
      vehicles > limit && `limit ${limit} // This keeps the example quick. Without it, all vehicles run.`,
    ].filter((line) => typeof line === 'string');
    const [start, end] = [from, to].map(
      (zone) => stations.find(({ zones }) => zones[0] === zone)?.name ?? this.nameOf(zone),
    );
    const course = hasWayBack ? ' and drives back.' : '. No way leads back.';
    return [
      comment('This mission is only an example, since the file has none. Replace it with your own.'),
      comment(`A vehicle takes a load from ${start} to ${end}${course}`),
      ...['process Example {', ...body.map((line) => `  ${line}`), '}'].map((text) => ({ text, at: from.at })),
    ];
  }

  private remarkOnCutOff({ from, hasWayBack }: ExampleMission, reach: Reach): void {
    const [out, back] = [reach.from(from), reach.to(from)];
    const sentence = `No round trip leads from ${quoted(from.name)} to these stations`;
    for (const { name, zones } of this.network.stations)
      if (!zones.some((zone) => out.has(zone) && back.has(zone)))
        this.remarks.add('unconnected', sentence, name ?? zones[0].name, zones[0].at);
    if (!hasWayBack && this.network.stations.length < 2)
      this.warnings.add('unconnected', 'The example goes only one way, since no way leads back.', from.at);
  }

  /** Where times have no unit, the first lane shows their size. */
  private handlingTime(): string {
    const times = this.kept.flatMap(({ way: { travel } }) => (travel && 'amount' in travel ? travel : []));
    const plain = times.find(({ amount, unit }) => amount > 0 && !unit);
    return plain ? figure(plain.amount, 1) : '30 s';
  }

  private nameOf(named: NetworkZone | SharedPart | Assumption | 'fleet'): string {
    return this.names.get(named) ?? '';
  }
}

function comment(text: string): DraftLine {
  return { text: `// ${text}` };
}

function wrapped(names: string[]): string[] {
  const lines: string[] = [];
  for (const name of names) {
    if (lines.length > 0 && lines[lines.length - 1].length + name.length < WIDTH)
      lines[lines.length - 1] += `, ${name}`;
    else lines.push(name);
  }
  return lines;
}
