import type { ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { parseJson } from '../data/json.js';
import type { DataNode } from '../data/node.js';
import { parseYaml } from '../data/yaml.js';
import type { Warnings } from '../source.js';
import { readLif } from './lif.js';
import type { DraftNetwork } from './network.js';
import { readRmf } from './rmf.js';

/** Reads a JSON or YAML file as the layout that its fields show it to be. */
export function readDataLayout(
  text: string,
  syntax: 'JSON' | 'YAML',
  { from, select }: ImportOptions,
  warnings: Warnings,
): { from: 'lif' | 'rmf'; network: DraftNetwork } {
  const file = syntax === 'JSON' ? parseJson(text) : parseYaml(text);
  if (from === 'lif' || (from !== 'rmf' && hasMemberWith(file, 'layouts', ['nodes', 'edges', 'layoutId'])))
    return { from: 'lif', network: readLif(file, select, warnings) };
  if (from === 'rmf' || hasMemberWith(file, 'levels', ['vertices', 'lanes']))
    return { from: 'rmf', network: readRmf(file, select, warnings) };
  const message = `This ${syntax} file is neither a VDMA LIF file, which has \`layouts\` with \`nodes\`, nor a navigation graph or building of Open-RMF, which has \`levels\` with \`vertices\`. Save a routing table or a list of lanes as CSV.`;
  throw Refusal.because('unknown-format', message);
}

function hasMemberWith(file: DataNode, name: string, fields: string[]): boolean {
  const content = file.has(name) ? file.field(name)?.content : undefined;
  const members = content && typeof content === 'object' ? [...content.values()] : [];
  return members.some((member) => fields.some((field) => member.has(field)));
}
