import { UniqueNames } from '../import/draft.js';
import { labelOf } from '../import/net/labels.js';
import { childOf, childrenOf, escapeXml, parseXml, type XmlElement } from '../import/xml.js';
import { linesText } from './text.js';

/**
 * A standard PNML net in the dialect of the editor PIPE 5. PIPE knows neither the namespace nor pages, reads labels
 * from `value`, and takes an arc without a weight to move nothing.
 */
export function pipeText(pnml: string): string {
  const page = childOf(childOf(parseXml(pnml), 'net'), 'page');
  const [places, transitions] = [childrenOf(page, 'place'), childrenOf(page, 'transition')];
  // PIPE labels a node with its id, so the names become the ids.
  const names = new UniqueNames();
  const ids = new Map(
    [...places, ...transitions].map((node) => [node.attributes.id, names.take(labelOf(node, 'name') ?? '')]),
  );
  const idOf = (id?: string) => inAscii(ids.get(id) ?? '');
  const nodeLine = ({ name, attributes, children }: XmlElement, labels: string) => {
    const { x, y } = children.flatMap((child) => childOf(child, 'position') ?? [])[0].attributes;
    const id = idOf(attributes.id);
    return `<${name} id="${id}"><graphics><position x="${x}" y="${y}"/></graphics>${label('name', id)}${labels}</${name}>`;
  };
  const arcLine = (arc: XmlElement) => {
    const { id, source, target } = arc.attributes;
    const weight = label('inscription', `Default,${labelOf(arc, 'inscription') ?? 1}`);
    return `<arc id="${id}" source="${idOf(source)}" target="${idOf(target)}">${weight}<type value="normal"/></arc>`;
  };
  const transitionLine = (node: XmlElement) => {
    const weight = labelOf(childOf(node, 'toolspecific') ?? node, 'probability') ?? '1';
    return nodeLine(node, label('rate', weight) + label('timed', 'false') + label('priority', '1'));
  };
  const objects = [
    '<token id="Default" red="0" green="0" blue="0"/>',
    ...places.map((place) =>
      nodeLine(place, label('initialMarking', `Default,${labelOf(place, 'initialMarking') ?? 0}`)),
    ),
    ...transitions.map(transitionLine),
    ...childrenOf(page, 'arc').map(arcLine),
  ];
  return linesText([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<pnml>',
    '  <net>',
    ...objects.map((line) => `    ${line}`),
    '  </net>',
    '</pnml>',
  ]);
}

function label(name: string, value: string): string {
  return `<${name}><value>${value}</value></${name}>`;
}

/** PIPE reads a file in the system's code page, whatever encoding the file declares. */
function inAscii(text: string): string {
  return escapeXml(text).replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
}
