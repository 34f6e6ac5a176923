import { MOST_EDGES } from '../../language/limits.js';
import { MOST_RESOURCES, MOST_STAGES, MOST_XML_DEPTH } from '../limits.js';
import { quoted, requireAtMost, selectOne, tidy, type Warnings } from '../source.js';
import { childOf, childrenOf, isTrue, parseXml, type XmlElement } from '../xml.js';
import { delayOf, numberIn } from './delays.js';
import { badNet, COLOURED, labelOf, TokenCounter } from './labels.js';
import { named, NOTES_TOOL, outsideClass, type Net, type NetNode, type NetPlace, type Transition } from './net.js';

const COLOURED_TYPES = /symmetric|highlevel|hlpng|colou?red/i;
const COLOUR_LABELS = ['hlinitialMarking', 'hlinscription'];
const PLAIN_ARCS = ['', 'normal', 'regular', 'standard', 'default', 'input', 'output'];
/** These elements are either read, or bear on neither markings nor times. */
const KNOWN = `name graphics toolspecific page place transition arc referencePlace referenceTransition initialMarking
  capacity inscription type arctype arcpath tagged orientation rate timed infiniteServer priority delay label labels
  note token tokenclass definition stategroup finalmarkings`.split(/\s+/);

/** Reads PNML by the standard, and as PIPE, WoPeD and TINA save it. */
export function readPnml(text: string, select: string | undefined, warnings: Warnings): Net {
  const root = parseXml(text);
  const nets = (root.name === 'net' ? [root] : childrenOf(root, 'net')).map((element, index) => ({
    element,
    name: element.attributes.id ?? String(index + 1),
  }));
  if (nets.length === 0)
    throw badNet(
      `This XML is not PNML, nor a plant model of openTCS: its element ${quoted(root.name)} holds no \`net\`.`,
      root,
    );
  const { element: net } = selectOne(nets, 'net', select);
  const objects = objectsOn(net);
  const all = (name: string) => objects.filter((object) => object.name === name);
  requireAtMost(MOST_STAGES + MOST_RESOURCES, all('place').length, 'places');
  requireAtMost(MOST_EDGES, all('transition').length, 'transitions');
  refuseColours(net, objects);
  const [subnet] = all('net');
  if (subnet)
    throw outsideClass('This is a net within a net, such as a subprocess. Draw it into the main net.', subnet.at);

  const reader = new NetReader(objects, warnings);
  const places = all('place').map((element) => reader.place(element));
  const transitions = all('transition').map((element) => reader.transition(element));
  for (const arc of objects.filter(({ name }) => /arc$/i.test(name))) reader.connect(arc);
  const labels = ['place', 'transition', 'arc'].flatMap(all).flatMap(({ children }) => children);
  warnOfUnread([...objects, ...labels], warnings);
  warnOfPriorities(all('transition'), warnings);
  return { places, transitions, notes: all('toolspecific').find(isNotes) };
}

function isNotes({ attributes }: XmlElement): boolean {
  return attributes.tool === NOTES_TOOL;
}

function objectsOn(page: XmlElement): XmlElement[] {
  return page.children.flatMap((child) => (child.name === 'page' ? objectsOn(child) : child));
}

function nodeOf(element: XmlElement): NetNode {
  const id = element.attributes.id?.trim() ?? '';
  return { id, name: tidy(labelOf(element, 'name') ?? '') || tidy(id) || element.name, at: element.at };
}

function refuseColours(net: XmlElement, objects: XmlElement[]): void {
  const coloured = objects.find(
    (object) => COLOUR_LABELS.some((label) => childOf(object, label)) || childOf(childOf(object, 'type'), 'structure'),
  );
  if (coloured)
    throw outsideClass(`The ${coloured.name} ${named(nodeOf(coloured))} is coloured. ${COLOURED}`, coloured.at);
  if (COLOURED_TYPES.test(net.attributes.type ?? ''))
    throw outsideClass(`The net's type is a coloured one. ${COLOURED}`, net.at);
}

class NetReader {
  private readonly nodes = new Map<string, NetPlace | Transition>();
  private readonly references = new Map<string, string>();
  private readonly definitions = new Map<string, string>();
  private readonly tokens = new TokenCounter();

  constructor(
    objects: XmlElement[],
    private readonly warnings: Warnings,
  ) {
    for (const { name, attributes } of objects) {
      if (name.startsWith('reference')) this.references.set(attributes.id ?? '', attributes.ref ?? '');
      if (name === 'definition')
        this.definitions.set(attributes.id ?? attributes.name ?? '', attributes.expression ?? '');
    }
  }

  place(element: XmlElement): NetPlace {
    const node = nodeOf(element);
    const [tokens = 0, capacity] = ['initialMarking', 'capacity'].map((label) =>
      this.tokens.count(element, label, `Place ${named(node)}`),
    );
    if (capacity && tokens > capacity) throw badNet(`Place ${named(node)} has more tokens than its capacity.`, element);
    return this.add({ ...node, tokens, capacity: capacity || undefined }, element);
  }

  transition(element: XmlElement): Transition {
    const node = nodeOf(element);
    const { problem, ...delay } = delayOf(element, this.definitions);
    if (problem)
      this.warnings.add('time-left-out', `Transition ${named(node)} has ${problem}. It is left out.`, node.at);
    const notes = childrenOf(element, 'toolspecific').filter(isNotes);
    const [probability, good] = ['probability', 'yield'].map((label) =>
      shareIn(notes, label, `Transition ${named(node)}`),
    );
    return this.add({ ...node, ...delay, probability, yield: good, inputs: new Map(), outputs: new Map() }, element);
  }

  connect(element: XmlElement): void {
    const { id, source = '', target = '' } = element.attributes;
    const arc = `${id ? `Arc ${quoted(id)}` : 'The arc'} from ${quoted(source)} to ${quoted(target)}`;
    const kind = kindOfArc(element);
    if (kind)
      throw outsideClass(`${arc} is of the type ${quoted(kind)}. Only ordinary arcs can be imported.`, element.at);
    const [from, to] = [source, target].map((end) => {
      const node = this.resolve(end.trim());
      if (!node)
        throw badNet(`${arc} is loose: the net has no place or transition with the id ${quoted(end)}.`, element);
      return node;
    });
    const weight = this.tokens.count(element, 'inscription', arc) ?? this.tokens.count(element, 'weight', arc) ?? 1;
    if (weight === 0) throw badNet(`${arc} has the weight 0. Give it a weight, or remove it.`, element);
    const add = (arcs: Map<NetPlace, number>, place: NetPlace) => arcs.set(place, (arcs.get(place) ?? 0) + weight);
    if ('tokens' in from && 'inputs' in to) add(to.inputs, from);
    else if ('inputs' in from && 'tokens' in to) add(from.outputs, to);
    else throw badNet(`${arc} joins two ${'tokens' in from ? 'places' : 'transitions'}.`, element);
    // WoPeD writes a probability on every arc, and makes it less than 1 only at a split.
    const probability = shareIn(childrenOf(element, 'toolspecific'), 'probability', arc) ?? 1;
    for (const end of [from, to]) if ('inputs' in end && probability < 1) end.probability = probability;
  }

  private add<Node extends NetPlace | Transition>(node: Node, element: XmlElement): Node {
    if (!node.id) throw badNet(`This ${element.name} has no id.`, element);
    if (this.nodes.has(node.id) || this.references.has(node.id))
      throw badNet(`The id ${quoted(node.id)} is used twice.`, element);
    this.nodes.set(node.id, node);
    return node;
  }

  /** A reference stands for a node on another page, perhaps through further references, or by mistake for itself. */
  private resolve(id: string): NetPlace | Transition | undefined {
    for (let hops = 0; hops < MOST_XML_DEPTH && this.references.has(id); hops++) id = this.references.get(id) ?? id;
    return this.nodes.get(id);
  }
}

/** Gives undefined for an ordinary arc. Each tool marks the others in its own way. */
function kindOfArc(arc: XmlElement): string | undefined {
  const holders = [arc, ...childrenOf(arc, 'toolspecific')];
  const stated = holders.flatMap((holder) =>
    ['type', 'arctype', 'arcType', 'kind'].flatMap((label) => labelOf(holder, label) ?? []),
  );
  const flags = holders.flatMap((holder) =>
    ['inhibitor', 'reset', 'read'].filter((flag) => !['false', '0'].includes(labelOf(holder, flag) ?? 'false')),
  );
  return [arc.name.slice(0, -3), ...stated, ...flags].find((kind) => !PLAIN_ARCS.includes(kind.toLowerCase()));
}

function warnOfUnread(elements: XmlElement[], warnings: Warnings): void {
  const seen = new Set(KNOWN);
  for (const { name, at } of elements) {
    if (!seen.has(name))
      warnings.add('left-out', `Elements called ${quoted(name)} are not read, and are left out.`, at);
    seen.add(name);
  }
}

function warnOfPriorities(transitions: XmlElement[], warnings: Warnings): void {
  const immediate = transitions.filter((transition) => !isTrue(labelOf(transition, 'timed')));
  const priorities = immediate.map((transition) => labelOf(transition, 'priority') ?? '1');
  const odd = immediate[priorities.findIndex((priority) => priority !== priorities[0])];
  if (!odd) return;
  const message = `The priorities, such as that of transition ${named(nodeOf(odd))}, are left out: the controller decides what moves first.`;
  warnings.add('left-out', message, odd.at);
}

/** @param owner These words start a message, as "Transition `t`" does. */
function shareIn(tools: XmlElement[], label: string, owner: string): number | undefined {
  for (const tool of tools) {
    const text = labelOf(tool, label);
    if (!text) continue;
    const share = numberIn(text);
    if (share !== undefined && share <= 1) return share;
    throw badNet(`${owner} has the ${label} ${quoted(text)}, which is not a number from 0 to 1.`, tool);
  }
  return undefined;
}
