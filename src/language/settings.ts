import type { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import type { ProcessGraph } from './process-graph.js';
import type { StageReading } from './statements/stage.js';

/** What a model says, in all its statements together, about the settings of one resource. */
export interface SettingsReading {
  declaration: ast.Resource;
  /** The index of each setting, by its name. A carrier's positions come first, then those that stages name. */
  indexes: Map<string, number>;
  /** The settings that stages name, and a carrier's positions. */
  used: Set<string>;
  /** The uses that name a setting. */
  uses: ast.Need[];
  changeovers: ast.Changeover[];
}

export function readSettings(
  model: ast.Model,
  declarations: Declarations,
  processes: { node: ast.Process; graph: ProcessGraph; stages: StageReading[] }[],
): Map<number, SettingsReading> {
  const found = new Map<number, SettingsReading>();
  const note = (resource: number, ...names: (string | undefined)[]) => {
    const declaration = declarations.resources.all[resource];
    const entry: SettingsReading = found.get(resource) ?? {
      declaration,
      indexes: new Map(),
      used: new Set(),
      uses: [],
      changeovers: [],
    };
    found.set(resource, entry);
    for (const name of names)
      if (name !== undefined && !entry.indexes.has(name)) entry.indexes.set(name, entry.indexes.size);
    return entry;
  };
  for (const { graph, node } of processes) {
    for (const { edge, carrier } of graph.carried)
      note(carrier, ...edge.map((stage) => positionOf(node.stages[stage])));
  }
  for (const { stages } of processes) {
    for (const { needs } of stages)
      for (const { node, resource } of needs)
        if (node.from) note(resource, node.from.label, node.to?.label).uses.push(node);
  }
  for (const entry of found.values()) entry.used = new Set(entry.indexes.keys());
  for (const node of model.changeovers) {
    const resource = declarations.resources.indexOf(node.resource.$refText);
    if (resource !== undefined) note(resource, node.from?.label, node.to?.label).changeovers.push(node);
  }
  return found;
}

/** A stage's position is the first resource that it uses. */
export function positionOf({ needs }: ast.Stage): string | undefined {
  return needs.at(0)?.resource.$refText;
}

/** The directions that a changeover names, by the settings' names. A general one names none. */
export function directionsOf({ from, to, arrow }: ast.Changeover): [string, string][] {
  if (!from || !to) return [];
  const forward: [string, string] = [from.label, to.label];
  return arrow === '<->' && from.label !== to.label ? [forward, [to.label, from.label]] : [forward];
}

/** The stage that has this use of a setting. Those in a lane are an error, and are not among a resource's `uses`. */
export function stageOf(use: ast.Need): ast.Stage {
  return use.$container as ast.Stage;
}
