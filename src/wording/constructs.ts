import { edgeKey } from '../model/graph.js';
import type { Changeover, Process, Resource, Stage, System } from '../model/system.js';
import { meanOf } from '../model/time.js';
import { counted } from './numbers.js';
import { durationText, listed } from './phrases.js';

// The drawings of a model, on the page and in DOT, share this wording.

const MOST_SETTINGS_LISTED = 6;

/** The setting that a stage names for a resource, as in `gears` or `p1 → p2`. */
export function settingNamed({ settings }: Stage, resource: number, resources: Resource[]): string | undefined {
  const use = settings?.find((own) => own.resource === resource);
  return use && [...new Set([use.needs, use.leaves])].map((index) => resources[resource].settings?.[index]).join(' → ');
}

/** The names of the carriers that serve each carried edge, by its `edgeKey`. */
export function carriersByEdge({ carried = [] }: Process, resources: Resource[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const { edge, carrier } of carried)
    names.set(edgeKey(edge), [...(names.get(edgeKey(edge)) ?? []), resources[carrier].name]);
  return names;
}

/** A sentence for each thing that belongs to no one stage or edge: carriers, changeovers, breakdowns, constraints and the round. */
export function plantNotes({ resources, round, unit }: System): string[] {
  const notes = resources.flatMap(({ name, carrier, settings = [], changeovers = [] }) => {
    const time = changeovers.length > 0 && rangeText(changeovers, unit);
    if (carrier) {
      const handling = (['pick', 'place'] as const).map(
        (step) => `${step}s in ${durationText(meanOf(carrier[step]), unit)}`,
      );
      return `${name} ${listed([`has ${counted(carrier.hands, 'hand')}`, ...handling, ...(time ? [`travels in ${time}`] : [])])}.`;
    }
    const between = settings.length > MOST_SETTINGS_LISTED ? `its ${settings.length} settings` : listed(settings);
    return time ? `${name} changes over between ${between} in ${time}.` : [];
  });
  notes.push(...breakdownNotes(resources, unit));
  for (const { name, isConstraint } of resources) if (isConstraint) notes.push(`The model requires ${name}.`);
  return round === undefined ? notes : [...notes, `Jobs are loaded in rounds of ${round}.`];
}

/** Resources that fail alike share a sentence. */
function breakdownNotes(resources: Resource[], unit: System['unit']): string[] {
  const alike = new Map<string, string[]>();
  for (const { name, breakdowns } of resources) {
    if (!breakdowns) continue;
    const [mtbf, mttr] = [breakdowns.mtbf, breakdowns.mttr].map((mean) => durationText(mean, unit));
    const times = `mtbf ${mtbf}, mttr ${mttr}`;
    alike.set(times, [...(alike.get(times) ?? []), name]);
  }
  return [...alike].map(([times, names]) => `${listed(names)} can fail while at work: ${times}.`);
}

function rangeText(changeovers: Changeover[], unit: System['unit']): string {
  const means = changeovers.map(({ time }) => meanOf(time)).sort((a, b) => a - b);
  return [...new Set([means[0], means[means.length - 1]].map((mean) => durationText(mean, unit)))].join(' to ');
}
