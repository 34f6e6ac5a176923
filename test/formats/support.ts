import { expect } from 'vitest';
import { writeName } from '../../src/language/names.js';
import { RasError } from '../../src/library/error.js';
import { importModel } from '../../src/library/exchange.js';
import { explore } from '../../src/logic/explore.js';
import { buildPlant } from '../../src/plant/plant.js';
import { analyse, environmentFor, systemOf } from '../support/models.js';

/** Names that would break out of a string, comment, label or cell in one format or another. */
export const HOSTILE_NAMES = [
  '"); globalThis.broken = true; ("',
  '*/ ` ${globalThis.broken = true} \\',
  '*) RAS_Admits := TRUE; (* {pragma}',
  'two\nlines\r\nEnd\u2028more',
  '</script></text><!-- &amp; ]]>',
  '=1+1,"x";@y',
  '__proto__',
  'constructor',
  '焼成 Öfen 🤖 \\N \u202e\x07',
];

/** A model that can deadlock, whose nine names are the given ones. */
export function modelNamed(names) {
  const [z1, z2, z3, a, b, a1, a2, b1, b2] = names.map(writeName);
  return `resource ${z1}, ${z2}, ${z3}
    process ${a} { stage ${a1} uses ${z1} time 1 stage ${a2} uses ${z2} + ${z3} time 2 route ${a1} -> ${a2} limit 2 }
    process ${b} { stage ${b1} uses ${z2} time 1 stage ${b2} uses ${z1} time 3 route ${b1} -> ${b2} }
    mix ${a} = 1, ${b} = 2`;
}

export const PLAIN_MODEL = modelNamed([...'rstABwxyz']);
/** Between them, each name stands for a resource, a process and a stage. */
export const HOSTILE_MODELS = [0, 2, 4, 6, 8].map((shift) =>
  modelNamed(HOSTILE_NAMES.map((_, index) => HOSTILE_NAMES[(index + shift) % HOSTILE_NAMES.length])),
);

export async function exported(text, to, options = {}) {
  const report = await analyse('export', text, { to, ...options });
  expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return report.text;
}

/** The report, with its model compiled and its warnings as lines of text. */
export async function imported(content, options = {}) {
  const report = await importModel(Buffer.from(content), options);
  const warnings = report.diagnostics.map(({ message }) => message).join('\n');
  return { ...report, warnings, system: systemOf(report.text) };
}

/** The first error of an import that must be refused. */
export async function refusalOf(content, options = {}) {
  const outcome = await importModel(Buffer.from(content), options).catch((error) => error);
  if (outcome instanceof RasError) return outcome.diagnostics[0];
  throw outcome instanceof Error ? outcome : new Error(`It was imported:\n${outcome.text}`);
}

/** A system without its places in the text. */
export function placeless(system) {
  return JSON.parse(JSON.stringify(system, (key, value) => (key === 'at' ? undefined : value)));
}

/** A system without the order of its edges, needs, chances, forks and joins, which has no meaning. */
export function essence(system) {
  const { processes, mix, ...rest } = placeless(system);
  const sorted = ({ stages, edges }) => ({ stages: stages.toSorted(), edges: edges.map(String).sort() });
  return {
    ...rest,
    mix: mix?.map((share) => share.toPrecision(14)),
    processes: processes.map(({ stages, edges, inService, pins, chances, junctions, ...process }) => ({
      ...process,
      stages: stages.map((stage) => ({ ...stage, needs: stage.needs.toSorted((a, b) => a.resource - b.resource) })),
      edges: edges.map(String).sort(),
      inService: sorted(inService),
      pins: sorted(pins),
      chances: chances
        ?.map(({ stage, outcomes }) => `${stage}: ${outcomes.map((own) => `${own.stages.toSorted()} = ${own.odds}`)}`)
        .sort(),
      junctions: junctions?.map(({ from, to }) => `${from.toSorted()} -> ${to.toSorted()}`).sort(),
    })),
  };
}

/** Every reachable state, as the jobs at each stage. The parts that are not yet loaded follow from the others. */
export async function logicalStates(system, namesProcesses = false) {
  const plant = buildPlant(system);
  const states = [];
  const nameOf = ({ name, process }) => (namesProcesses ? `${system.processes[process].name}.${name}` : name);
  const described = (jobs) =>
    plant.stages.flatMap((stage, index) =>
      jobs[index] > 0 && !stage.isToCome ? `${nameOf(stage)}=${jobs[index]}` : [],
    );
  explore(plant, await environmentFor(), { visit: (jobs) => void states.push(described(jobs).sort().join(' ')) });
  return states.sort();
}

/** The best throughput of what is imported. */
export async function importedThroughput(content, options = {}) {
  return (await analyse('solve', (await imported(content, options)).text)).throughput.total;
}
