import type { Edit } from '../edits.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { unitsIn } from '../references.js';
import type { Source } from '../source.js';
import type { Timing } from '../times.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check } from './check.js';

export const mixedUnits: Check = {
  code: 'mixed-units',
  severity: 'error',
  explanation:
    'Some times or rates have a unit and some have none, so they cannot be compared. Only a time of 0 may go without a unit.',
  examples: ['resource A, B\nprocess P {\n  stage a uses A time 4 min\n  stage b uses B time 6\n  route a -> b\n}'],
  *find(reading) {
    const { timings, source } = reading;
    const withUnit = timings.find(({ hasUnit }) => hasUnit);
    const without = withUnit ? timings.filter(({ hasUnit }) => !hasUnit) : [];
    if (!withUnit || without.length === 0) return;
    const fact = `This has no unit, but the ${withUnit.isRate ? 'rate' : 'time'} on line ${placeOf(withUnit.node).line} has one.`;
    yield {
      at: placeOf(without[0].node),
      message: `${fact} Add a unit, as in \`4 min\` or \`12/h\`, or remove them all.`,
      fixes() {
        const units = likelyUnits(without[0], reading);
        const all = {
          title: `Add the unit \`${units[0]}\` in all ${without.length} places`,
          edits: without.map((timing) => adding(units[0], timing, source)),
        };
        return [
          ...units.map((unit) => ({ title: `Add the unit \`${unit}\``, edits: [adding(unit, without[0], source)] })),
          ...(without.length > 1 ? [all] : []),
        ];
      },
    };
  },
};

/** Suggests units for a time that has none, starting with those that the nearest lines use. */
function likelyUnits({ node }: Timing, { timings, model }: Reading): string[] {
  // Orders are counted over far longer times than operations take.
  if (node.$container?.$type === 'Demand') {
    const others = model.processes.flatMap(({ demands }) => demands).flatMap(({ value }) => unitsIn(value));
    return [...new Set([...others, 'h', 'd', 'week'])].slice(0, 3);
  }
  const distance = (other: Timing) => Math.abs(placeOf(other.node).line - placeOf(node).line);
  const near = timings.toSorted((a, b) => distance(a) - distance(b)).map((timing) => timing.node);
  const used = [...near, ...model.params.map(({ value }) => value)]
    .flatMap(unitsIn)
    .filter((unit) => HOURS_PER_UNIT.has(unit));
  return [...new Set([...used, 'min', 's', 'h'])].slice(0, 3);
}

function adding(unit: string, { node, isRate }: Timing, source: Source): Edit {
  const text = source.textOf(node);
  const isSum = node.$type === 'Calculation' && /[+-]/.test(node.operators[0]);
  const factor = isSum ? `(${text})` : text;
  if (isRate) return source.replace(node, `${factor}/${unit}`);
  return source.replace(node, node.$type === 'Literal' && !node.isPercent ? `${text} ${unit}` : `${factor} * ${unit}`);
}
