import { meanOf } from '../../model/time.js';
import { count } from '../../wording/numbers.js';
import { durationText } from '../../wording/phrases.js';
import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import { unitsIn, usesParameter } from '../references.js';
import type { Source } from '../source.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check } from './check.js';

/** In the sorted times, two neighbours that differ by this factor belong to different groups. */
const GAP = 100;
const FROM_MEDIAN = 1000;

export const oddTime: Check = {
  code: 'odd-time',
  severity: 'warning',
  explanation:
    `A stage's mean time is ${FROM_MEDIAN} times above or below the median, and differs from most other times by a factor of ${GAP} or more. ` +
    'The usual cause is a wrong unit. If the time is right, give it a name with `param`, and the warning goes away.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage a uses A time 20 s\n  stage b uses B time 45 s\n  stage c uses C time 30 h\n  route a -> b -> c\n}',
  ],
  *find({ processes, timings, source }) {
    const hasUnits = timings.some(({ hasUnit }) => hasUnit);
    if (hasUnits && timings.some(({ hasUnit }) => !hasUnit)) return;
    const timed = processes
      .flatMap(({ stages }) => stages)
      .flatMap(({ node, time }) => (time && time.kind !== 'instant' ? [{ node, mean: meanOf(time) }] : []))
      .sort((a, b) => a.mean - b.mean);
    const middle = timed.length >> 1;
    let [first, last] = [middle, middle];
    while (first > 0 && timed[first].mean < GAP * timed[first - 1].mean) first--;
    while (last + 1 < timed.length && timed[last + 1].mean < GAP * timed[last].mean) last++;
    if (timed.length < 3 || 2 * (last - first + 1) <= timed.length) return;

    const median = timed[(first + last) >> 1].mean;
    for (const { node, mean } of [...timed.slice(0, first), ...timed.slice(last + 1)]) {
      const factor = Math.max(mean / median, median / mean);
      const written = node.distribution ?? node.time ?? node.rate;
      if (factor < FROM_MEDIAN || !written || usesParameter(written)) continue;
      const [own, usual] = [mean, median].map((time) => durationText(time, hasUnits ? 'h' : null));
      const comparison = `about ${count(Number(factor.toPrecision(2)))} times ${mean > median ? 'longer' : 'shorter'}`;
      yield {
        at: placeOf(written),
        message: `Stage ${shown(node.name)} takes ${own}, ${comparison} than a typical stage (${usual}). Check the ${hasUnits ? 'unit' : 'value'}; if it is right, name it with \`param\`.`,
        fixes: () => otherUnits(node, mean / median, source),
      };
    }
  },
};

/** Offers the units that would bring the time near the median. The time is now `ratio` times the median. */
function otherUnits({ time, rate }: ast.Stage, ratio: number, source: Source): Fix[] {
  const expr = time ?? rate;
  const [unit, another] = expr ? unitsIn(expr) : [];
  const hours = HOURS_PER_UNIT.get(unit);
  if (!expr || !hours || another || !source.textOf(expr).endsWith(unit)) return [];
  return [...HOURS_PER_UNIT]
    .map(([other, otherHours]) => ({ other, distance: Math.abs(Math.log((ratio * otherHours) / hours)) }))
    .filter(({ distance }) => distance < Math.log(GAP))
    .sort((a, b) => a.distance - b.distance)
    .map(({ other }) => source.textOf(expr).slice(0, -unit.length) + other)
    .map((text) => ({ title: `Write \`${text}\``, edits: [source.replace(expr, text)] }));
}
