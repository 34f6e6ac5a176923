import { readPnml } from '../../src/import/net/pnml.js';
import { Warnings } from '../../src/import/source.js';

/**
 * A net as `{ places: { id: tokens }, transitions: { id: [inputs, outputs] } }`, from `idle=2 R=1` and lines such as
 * `t1: idle 2*R -> a`. A place without tokens need not be listed.
 */
export function netOf(marking, ...lines) {
  const places = Object.fromEntries(
    marking.split(' ').map((place) => [place.split('=')[0], Number(place.split('=')[1])]),
  );
  const arcs = (side) =>
    Object.fromEntries(
      [...side.matchAll(/(?:(\d+)\*)?(\w+)/g)].map(([, weight = 1, place]) => {
        places[place] ??= 0;
        return [place, Number(weight)];
      }),
    );
  const transitions = lines.map((line) => line.split(/:|->/)).map(([id, ...sides]) => [id, sides.map(arcs)]);
  return { places, transitions: Object.fromEntries(transitions) };
}

const text = (name, content) => `<${name}><text>${content}</text></${name}>`;
const value = (name, content) => `<${name}><value>${content}</value></${name}>`;
const POSITION = '<graphics><position x="10" y="10"/></graphics>';

/** How each tool writes a net. `extra` is put into the element with that id. */
export const DIALECTS = {
  standard: {
    wrap: (nodes) =>
      `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml"><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">\n${nodes}\n</page></net></pnml>`,
    place: (id, tokens) => text('name', id) + (tokens ? text('initialMarking', tokens) : ''),
    transition: () => '',
    arc: (weight) => (weight > 1 ? text('inscription', weight) : ''),
  },
  TINA: {
    wrap: (nodes) =>
      `<?xml version='1.0' encoding='utf-8'?><pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml"><net id="n-1" type="http://www.laas.fr/tina/tpn">${text('name', 'net')}<page id="g-1">\n${nodes}\n</page></net></pnml>`,
    place: (id, tokens) => text('name', id) + (tokens ? text('initialMarking', `\n ${tokens} `) : '') + POSITION,
    transition: (id) => text('name', id) + POSITION,
    arc: (weight) => (weight > 1 ? text('inscription', weight) : ''),
  },
  PIPE: {
    wrap: (nodes) =>
      `<?xml version="1.0" encoding="ISO-8859-1"?><pnml><net id="Net-One" type="P/T net"><token id="Default" enabled="true"/>\n${nodes}\n</net></pnml>`,
    place: (id, tokens) =>
      POSITION + value('name', id) + value('initialMarking', `Default,${tokens}`) + value('capacity', 0),
    transition: (id) =>
      value('name', id) +
      value('rate', '1.0') +
      value('timed', false) +
      value('infiniteServer', false) +
      value('priority', 1),
    arc: (weight) =>
      `${value('inscription', `Default,${weight}`)}<arcpath id="000" x="1" y="1"/><type value="normal"/>`,
  },
  WoPeD: {
    wrap: (nodes) =>
      `<?xml version="1.0" encoding="UTF-8"?><pnml><net type="http://www.informatik.hu-berlin.de/top/pntd/ptNetb" id="noID">\n${nodes}\n<toolspecific tool="WoPeD" version="1.0"><scale>100</scale><resources/></toolspecific></net></pnml>`,
    place: (id, tokens) => text('name', id) + POSITION + (tokens ? text('initialMarking', tokens) : ''),
    transition: (id) =>
      `${text('name', id)}<toolspecific tool="WoPeD" version="1.0"><time>0</time><timeUnit>1</timeUnit></toolspecific>`,
    arc: (weight) =>
      `${text('inscription', weight)}<graphics/><toolspecific tool="WoPeD" version="1.0"><probability>1.0</probability></toolspecific>`,
  },
};

/** One node or arc a line, from line 2. `extra` has further content for elements by id, which goes first. */
export function pnmlOf({ places, transitions }, dialect = 'standard', extra = {}) {
  const { wrap, place, transition, arc } = DIALECTS[dialect];
  const element = (name, id, content, more = '') => `<${name} id="${id}"${more}>${extra[id] ?? ''}${content}</${name}>`;
  const arcOf = (source, target, weight) =>
    element('arc', `${source}-${target}`, arc(weight), ` source="${source}" target="${target}"`);
  const lines = [
    ...Object.entries(places).map(([id, tokens]) => element('place', id, place(id, tokens))),
    ...Object.keys(transitions).map((id) => element('transition', id, transition(id))),
    ...Object.entries(transitions).flatMap(([id, [inputs, outputs]]) => [
      ...Object.entries(inputs).map(([from, weight]) => arcOf(from, id, weight)),
      ...Object.entries(outputs).map(([to, weight]) => arcOf(id, to, weight)),
    ]),
  ];
  return wrap(lines.join('\n'));
}

/** The net in a file, with its places under their names. */
export function netIn(content) {
  const { places, transitions } = readPnml(content, undefined, new Warnings());
  const arcs = (side) => Object.fromEntries([...side].map(([{ name }, weight]) => [name, weight]));
  return {
    places: Object.fromEntries(places.map(({ name, tokens }) => [name, tokens])),
    transitions: Object.fromEntries(transitions.map(({ id, inputs, outputs }) => [id, [arcs(inputs), arcs(outputs)]])),
  };
}

/** The reachable markings of the places that start empty, as `logicalStates` writes states. Undefined if they are many. */
export function markingsOf(net) {
  const described = (marking) =>
    Object.entries(marking).flatMap(([place, tokens]) =>
      tokens > 0 && net.places[place] === 0 ? `${place}=${tokens}` : [],
    );
  return reachableMarkings(net)
    ?.map((marking) => described(marking).sort().join(' '))
    .sort();
}

/** The token game: every reachable marking, as tokens by place. Undefined past `most`. */
export function reachableMarkings({ places, transitions }, most = 5000) {
  const found = new Map([[JSON.stringify(places), places]]);
  for (const marking of found.values()) {
    for (const [inputs, outputs] of Object.values(transitions)) {
      if (Object.entries(inputs).some(([place, weight]) => marking[place] < weight)) continue;
      const next = { ...marking };
      for (const [place, weight] of Object.entries(inputs)) next[place] -= weight;
      for (const [place, weight] of Object.entries(outputs)) next[place] += weight;
      found.set(JSON.stringify(next), next);
    }
    if (found.size > most) return undefined;
  }
  return [...found.values()];
}
