import { groupBy } from '../import/group.js';
import { NOTES_TOOL, NOTES_VERSIONS } from '../import/net/net.js';
import { escapeXml } from '../import/xml.js';
import { isPlainRouting } from '../model/routing.js';
import type { Budget } from '../model/system.js';
import { isDraw, isScrapping, type Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { capacityId, stageId, type IdlePlace } from './net-places.js';
import { literal } from './text.js';
import { amountText, timeText } from './times.js';

const LARGEST_WHOLE_WEIGHT = 1000;

/** What a net cannot say: names, times, breakdowns, costs, the demand or mix, budgets, pins and the supervisor. `net/notes.ts` reads it back. */
export function notesOf({ system, stages }: Plant, idlePlaces: IdlePlace[]): string[] {
  const hasDemand = system.processes.some(({ demand }) => demand !== undefined);
  const weights = system.mix && !hasDemand ? weightsOf(system.mix) : undefined;
  const placed = [...stages.keys()].filter((stage) => !stages[stage].isToCome);
  const processes = groupBy(placed, (stage) => stages[stage].process).flatMap((own, index) => {
    const { name, budgets, pins, starts, junctions, demand } = system.processes[index];
    const written = own.filter((stage) => stages[stage].outcome === undefined);
    const ids = new Map(written.map((stage) => [stages[stage].local, stageId(stage)]));
    const onEdges = new Set(pins.edges.flat());
    const pinned = [...pins.stages.filter((stage) => !onEdges.has(stage)).map((stage) => [stage]), ...pins.edges];
    const idle = idlePlaces.flatMap(({ process, id }) => (process === index ? id : [])).join(' ') || undefined;
    const orders = demand === undefined || !system.unit ? demand : `${demand}/${system.unit}`;
    const attributes = {
      name: nameText(name),
      idle,
      share: weights?.[index],
      demand: orders,
      starts: starts && 'named',
    };
    return element('process', attributes, [
      ...own.flatMap((stage) => {
        const { name, time, needs, outcome } = stages[stage];
        const place = stageId(stage);
        const holds = junctions && needs.map(({ resource, amount }) => `${amount}*${capacityId(resource)}`).join(' ');
        if (outcome !== undefined) return element('outcome', { place, holds });
        return element('stage', {
          place,
          name: nameText(name),
          time: time ? timeText(time, system.unit) : undefined,
          cost: system.processes[index].stages[stages[stage].local]?.cost,
          holds,
        });
      }),
      ...budgetsOf(budgets),
      ...pinned
        .filter((path) => path.every((stage) => ids.has(stage)))
        .flatMap((path) => element('pin', { places: path.map((stage) => ids.get(stage)).join(' ') })),
    ]);
  });
  const isPlain =
    system.processes.every(isPlainRouting) &&
    system.resources.every(({ breakdowns }) => !breakdowns) &&
    stages.every((stage) => stage.yield === undefined);
  const priced = [...system.resources, ...system.processes.flatMap((process) => process.stages)];
  const isPriced = hasDemand || priced.some(({ cost }) => cost !== undefined);
  const version = NOTES_VERSIONS[isPriced ? 'priced' : isPlain ? 'plain' : 'full'];
  return element('toolspecific', { tool: NOTES_TOOL, version }, [
    ...system.resources.flatMap(({ name, breakdowns, cost, isConstraint }, index) => {
      const [mtbf, mttr] = [breakdowns?.mtbf, breakdowns?.mttr].map(
        (mean) => mean && amountText(mean, system.unit, 17),
      );
      return element('resource', {
        place: capacityId(index),
        name: nameText(name),
        mtbf,
        mttr,
        cost,
        role: isConstraint && 'constraint',
      });
    }),
    ...processes,
    ...budgetsOf(system.budgets),
    ...system.supervisors.flatMap(({ kind, ranks = [] }) => {
      const ranking = ranks.flatMap((rank, resource) =>
        element('rank', {
          place: capacityId(resource),
          value: system.resources[resource].isConstraint ? Math.max(...ranks) + 1 : rank,
        }),
      );
      return element('supervisor', { kind }, ranking);
    }),
    ...element('phases', { most: system.phases }),
  ]);
}

/** The odds of a draw or a scrapping stand at its transition, so that they outlast an edit of the net. */
export function notesOfMove({ stages }: Plant, move: Move): string[] {
  const noted = (label: string, value?: number) =>
    element('toolspecific', { tool: NOTES_TOOL, version: NOTES_VERSIONS.full }, element(label, { value }));
  if (isScrapping(move)) return noted('yield', stages[move.from].yield);
  return isDraw(move)
    ? noted('probability', stages[move.from].draws?.find(({ stage }) => stage === move.to)?.odds)
    : [];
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
