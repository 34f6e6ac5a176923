// What programs can rely on, as sorted lines of text. `record.js` writes down those of a release, and the tests
// require them of today's build. `run` runs a command line in the folder of the stored files.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const read = (checkout, file) => readFileSync(join(checkout, file), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const sorted = (facts) => [...new Set(facts)].sort();

export async function libraryFacts(checkout) {
  const { exports, bin } = JSON.parse(read(checkout, 'package.json'));
  const library = await import(pathToFileURL(resolve(checkout, exports['.'].default)).href);
  const types = matches(read(checkout, 'src/index.ts'), /export type \{([^}]*)\}/g).flatMap((list) => list.split(','));
  // The refusal of an unknown option lists the known ones.
  const optionsOf = async (name) => {
    const { message } = await library[name]('', { nothingLikeAnOption: 1 }).catch((error) => error);
    return matches(message.split('The options are:')[1], /(\w+)/g).map((option) => `${name} takes ${option}`);
  };
  return sorted([
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.entries(library).map(([name, value]) => `${typeof value} ${name}`),
    ...types.filter((type) => type.trim()).map((type) => `type ${type.trim().split(' ').at(-1)}`),
    ...(await optionsOf('solve')),
    ...(await optionsOf('importModel')),
  ]);
}

export function editorFacts(checkout) {
  const { publisher, name, contributes } = JSON.parse(read(checkout, 'package.json'));
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.entries(properties));
  return sorted([
    `extension ${publisher}.${name}`,
    ...contributes.languages.flatMap(({ id, extensions = [] }) => extensions.map((end) => `language ${id} ${end}`)),
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...settings.flatMap(([setting, { type }]) => [type].flat().map((one) => `setting ${setting}: ${one}`)),
  ]);
}

export async function flagFacts(run) {
  const facts = [];
  for (const command of matches((await run('--help')).stdout, /^ {2}(?!help)([a-z]+) /gm)) {
    for (const entry of (await run(`${command} --help`)).stdout.split(/^ {2}(?=-)/m).slice(1)) {
      const [, flag, bracket] = /(--[a-z-]+) ?([<[]?)/.exec(entry);
      const choices = matches(entry.split('choices:')[1]?.split(')')[0] ?? '', /"([^"]+)"/g);
      facts.push(
        `${command} ${flag}${bracket && ' VALUE'}`,
        ...choices.map((choice) => `${command} ${flag} ${choice}`),
      );
    }
  }
  return sorted(facts);
}

const EXPORTS = ['js', 'types', 'json', 'interlocks', 'policy', 'flows', 'lp', 'mip', 'pnml', 'dot'];

/** By command. Most give a result; the others give each exit status that does not need a signal. */
export const RUNS = {
  check: ['cell.ras --max-memory 1GB --threads 1 --no-estimate', 'mistaken.ras', 'missing.ras'],
  states: ['cell.ras', 'every-construct.ras --supervisor run', 'cell.ras --threads 0'],
  solve: [
    'cell.ras',
    'cell.ras --method lp --set drill=5',
    'every-construct.ras --rules 0',
    'plain-words.ras --rules 0',
    'mistaken.ras',
    'cell.ras --method guess',
  ],
  thin: ['cell.ras --curve', 'every-construct.ras --rules 0', 'plain-words.ras --rules 0'],
  simulate: ['cell.ras --precision 0.05'],
  sweep: ['cell.ras --vary drill=0,3,9 --analysis thin', 'cell.ras --vary drill=3 --time-limit 1e-9'],
  sensitivity: ['cell.ras'],
  import: ['routing.csv', 'cell.ras --from csv'],
  export: EXPORTS.map((format) => `cell.ras --to ${format}`),
};

/** The exit status and the proved answer of each run, and the fields that any of the runs has, with their types. */
export async function reportFacts(command, run) {
  const facts = [];
  for (const args of RUNS[command]) {
    const { status, stdout } = await run(`${command} ${args} --json`);
    const report = stdout ? JSON.parse(stdout) : {};
    const errors = (report.diagnostics ?? []).filter(({ severity }) => severity === 'error');
    const answers = [
      `exit status ${status}`,
      ...(stdout ? [`format ${report.format}`] : ['prints nothing']),
      ...errors.map(({ code }) => `error ${code}`),
      ...(report.status === 'optimal' && report.throughput ? [`gives ${report.throughput.total.toPrecision(4)}`] : []),
      ...(command === 'states' && report.states ? [`has ${report.states.safe} safe states`] : []),
    ];
    facts.push(...answers.map((answer) => `${args}: ${answer}`), ...fieldsOf(report, ''));
  }
  return sorted(facts);
}

/** In these fields the keys are names from the model. */
const KEYED_BY_NAME = /\.(byProcess|kept|dropped|along|set)$/;

function fieldsOf(value, path) {
  if (value === null) return [];
  if (Array.isArray(value)) return [`${path}: list`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, `${path}.${KEYED_BY_NAME.test(path) ? '*' : key}`),
  );
}

/** The sweeps whose journals are stored. Each is resumed with one more point. */
export const JOURNALS = {
  'solve.jsonl': 'sweep cell.ras --vary drill=-1,3',
  'thin.jsonl': 'sweep cell.ras --analysis thin --supervisor banker --vary drill=3,9',
  'simulate.jsonl': 'sweep cell.ras --analysis simulate --policy fifo --precision 0.05 --seed 4 --vary drill=3,9',
};
