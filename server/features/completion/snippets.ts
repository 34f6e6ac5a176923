import { writeName } from '../../../src/language/names.js';
import type { OpenModel } from '../../open-model.js';

const MOST_CHOICES = 30;

/** What a statement's keyword unfolds into. It fits the model: its resources, its processes, and its use of units. */
export function statementSnippet(keyword: string, { reading, unit }: OpenModel): string {
  const { resources, processes } = reading.declarations;
  const resource = (stop: number) =>
    choice(
      stop,
      resources.all.slice(0, MOST_CHOICES).map(({ name }) => writeName(name)),
    );
  const stage = (stop: number, name: string) =>
    `stage \${${stop}:${name}} uses ${resource(stop + 1)} time \${${stop + 2}:${unit ? '1 min' : '1'}}`;
  const weights = processes.all.map(
    ({ name }, index) => `${writeName(name).replace(/[$}\\]/g, '\\$&')} = \${${index + 1}:1}`,
  );
  switch (keyword) {
    case 'param':
      return 'param ${1:name} = ${2:1}';
    case 'resource':
      return 'resource ${1:Name}';
    case 'process':
      return `process \${1:Name} {\n\t${stage(2, 'first')}$0\n}`;
    case 'stage':
      return stage(1, 'name');
    case 'route':
      return 'route $1 -> $2';
    case 'keep':
      return 'keep ${1:2} ${2|edges,stages,routes|}';
    case 'mix':
      return `mix ${weights.join(', ')}`;
    case 'limit':
      return 'limit ${1:5}';
    case 'phases':
      return 'phases ${1:8}';
    default:
      return `${keyword} `;
  }
}

function choice(stop: number, names: string[]): string {
  if (names.length === 0) return `\${${stop}:Resource}`;
  return `\${${stop}|${names.map((name) => name.replace(/[,|\\]/g, '\\$&')).join(',')}|}`;
}

export const WHOLE_MODEL = [
  'resource ${1:Robot}, ${2:Mill}',
  '',
  'process ${3:Part} {',
  '\tstage ${4:load} uses $1 time ${5:20 s}',
  '\tstage ${6:mill} uses $2 time ${7:4 min}',
  '\troute $4 -> $6$0',
  '}',
  '',
].join('\n');
