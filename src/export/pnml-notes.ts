import { groupBy } from '../import/group.js';
import { NOTES } from '../import/net/net.js';
import { escapeXml } from '../import/xml.js';
import type { Budget } from '../model/system.js';
import type { Plant } from '../plant/plant.js';
import { literal } from './text.js';
import { timeText } from './times.js';

const LARGEST_WHOLE_WEIGHT = 1000;

export const stageId = (stage: number) => `s${stage}`;
/** A resource, or a process's idle place. */
export const capacityId = (capacity: number) => `r${capacity}`;

/** What a net cannot say: names, times, the mix, budgets, pins and the supervisor. `net/notes.ts` reads it back. */
export function notesOf({ system, stages }: Plant): string[] {
  const weights = system.mix && weightsOf(system.mix);
  let capacities = system.resources.length;
  const processes = groupBy([...stages.keys()], (stage) => stages[stage].process).flatMap((own, index) => {
    const { name, limit, budgets, pins } = system.processes[index];
    const ids = new Map(own.map((stage) => [stages[stage].local, stageId(stage)]));
    const onEdges = new Set(pins.edges.flat());
    const pinned = [...pins.stages.filter((stage) => !onEdges.has(stage)).map((stage) => [stage]), ...pins.edges];
    const idle = limit === null ? undefined : capacityId(capacities++);
    return element('process', { name: nameText(name), idle, share: weights?.[index] }, [
      ...own.flatMap((stage) => {
        const { name, time } = stages[stage];
        const written = time ? timeText(time, system.unit) : undefined;
        return element('stage', { place: stageId(stage), name: nameText(name), time: written });
      }),
      ...budgetsOf(budgets),
      ...pinned.flatMap((path) => element('pin', { places: path.map((stage) => ids.get(stage)).join(' ') })),
    ]);
  });
  return element('toolspecific', NOTES, [
    ...system.resources.flatMap(({ name }, index) =>
      element('resource', { place: capacityId(index), name: nameText(name) }),
    ),
    ...processes,
    ...budgetsOf(system.budgets),
    ...system.supervisors.flatMap(({ kind, ranks = [] }) => {
      const ranking = ranks.flatMap((value, resource) => element('rank', { place: capacityId(resource), value }));
      return element('supervisor', { kind }, ranking);
    }),
    ...element('phases', { most: system.phases }),
  ]);
}

/** With JSON's escapes, since XML cannot hold every character that a name can. */
function nameText(name: string): string {
  return literal(name).slice(1, -1);
}

function budgetsOf(budgets: Budget[]): string[] {
  return budgets.flatMap(({ most, measure }) => element('keep', { most, measure }));
}

/** Small whole numbers in these proportions, if there are any. */
function weightsOf(shares: number[]): number[] {
  for (let total = 1; total <= LARGEST_WHOLE_WEIGHT; total++) {
    const weights = shares.map((share) => Math.round(share * total));
    if (weights.every((weight, index) => Math.abs(weight / total - shares[index]) <= 1e-15 * shares[index]))
      return weights;
  }
  return shares;
}

function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  inner: string[] = [],
): string[] {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = [name, ...given.map(([key, value]) => `${key}="${escapeXml(String(value))}"`)].join(' ');
  return inner.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...inner.map((line) => `  ${line}`), `</${name}>`];
}
