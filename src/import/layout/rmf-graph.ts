import type { SourceRange } from '../../model/system.js';
import { counted } from '../../wording/numbers.js';
import type { DataNode } from '../data/node.js';
import { tidy } from '../source.js';
import type { Coordinates } from './network.js';

/** A level of a navigation graph, in metres. A building file is brought into this form too. */
export interface RmfLevel {
  name: string;
  vertices: RmfVertex[];
  lanes: RmfLane[];
}

export interface RmfVertex {
  /** Its index in the level's list in the file. */
  index: number;
  name: string;
  position: Coordinates;
  parameters: RmfParameters;
  lift?: string;
  at: SourceRange;
}

export interface RmfLane {
  from: RmfVertex;
  to: RmfVertex;
  isTwoWay: boolean;
  hasDoor: boolean;
  parameters: RmfParameters;
  at: SourceRange;
}

/** A graph has plain values. A building has pairs of a type's number and the value, such as `[4, true]`. */
export class RmfParameters {
  constructor(private readonly node: DataNode | undefined) {}

  value(name: string): DataNode | undefined {
    const found = this.node?.field(name);
    return Array.isArray(found?.content) ? found.content.at(1) : found;
  }

  text(name: string): string {
    return tidy(this.value(name)?.text() ?? '');
  }
}

export function coordinatesOf(entry: DataNode): Coordinates {
  const [x, y] = entry.items();
  if (!y) throw entry.fault('must begin with two coordinates.');
  return [x.number(), y.number()];
}

/** Reads a lane, a door or a measurement, each of which joins two vertices. */
export function edgeOf(entry: DataNode, vertices: RmfVertex[]): Pick<RmfLane, 'from' | 'to' | 'parameters' | 'at'> {
  const [first, second, parameters] = entry.items();
  if (!second) throw entry.fault('must begin with the numbers of two vertices.');
  const [from, to] = [first, second].map((end) => {
    const vertex: RmfVertex | undefined = vertices[end.number()];
    if (vertex) return vertex;
    const present = counted(vertices.length, 'vertex', 'vertices');
    throw entry.fault(`names the vertex ${end.number()}, but its level has ${present}, which count from 0.`);
  });
  return { from, to, parameters: new RmfParameters(parameters), at: entry.at };
}

export function levelsOfGraph(file: DataNode): RmfLevel[] {
  return [...file.required('levels').fields()].map(([name, level]) => {
    const vertices = level.list('vertices').map((entry, index): RmfVertex => {
      const parameters = new RmfParameters(entry.items().at(2));
      const [name, lift] = [parameters.text('name'), parameters.text('lift')];
      return { index, name, position: coordinatesOf(entry), parameters, lift, at: entry.at };
    });
    const lanes = level.list('lanes').map((entry): RmfLane => {
      const edge = edgeOf(entry, vertices);
      const isTwoWay = edge.parameters.value('is_bidirectional')?.isTrue() ?? false;
      return { ...edge, isTwoWay, hasDoor: edge.parameters.text('door_name') !== '' };
    });
    return { name, vertices, lanes };
  });
}
