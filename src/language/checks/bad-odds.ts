import { figure } from '../../wording/numbers.js';
import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { groupOf, namesIn } from '../links.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { usesParameter } from '../references.js';
import { chanceStatement } from '../statements/chance.js';
import type { Check, CheckFinding } from './check.js';

const inCell = (chance: string) =>
  `resource A, B, C\nprocess P {\n  stage test uses A time 1\n  stage pack uses B time 1\n  stage mend uses C time 4\n  ${chance}\n}`;

export const badOdds: Check = {
  code: 'bad-odds',
  severity: 'error',
  explanation: 'The odds of a `chance` are not negative, and add up to 1, which is 100%. Each outcome is listed once.',
  examples: [inCell('chance test -> pack = 90%, mend = 20%'), inCell('chance test -> pack = 95, mend = 5')],
  *find(reading) {
    for (const chance of reading.model.processes.flatMap(({ chances }) => chances)) {
      const odds = reading.meaningOf(chanceStatement, chance) ?? [];
      if (!reading.source.isIntact(chance) || !odds.every((own) => own !== undefined)) continue;
      const finding = repeatedOutcome(chance) ?? negative(chance, odds) ?? wrongSum(chance, odds, reading);
      if (finding) yield finding;
    }
  },
};

const percentOf = (share: number) => `${figure(100 * share, 12)}%`;

function repeatedOutcome({ outcomes }: ast.Chance): CheckFinding | undefined {
  const seen = new Set<string>();
  const again = outcomes.find(({ stages }) => seen.size === seen.add(JSON.stringify(namesIn(stages).sort())).size);
  return (
    again && {
      at: placeOf(again),
      message: `The outcome \`${groupOf(namesIn(again.stages))}\` is listed twice. List it once, with the sum of its odds.`,
    }
  );
}

function negative({ outcomes }: ast.Chance, odds: number[]): CheckFinding | undefined {
  const index = odds.findIndex((own) => own < 0);
  if (index < 0) return undefined;
  const message = `Odds cannot be negative, but these are ${percentOf(odds[index])}. Use 0 for an outcome that never happens.`;
  return { at: placeOf(outcomes[index].odds), message };
}

function wrongSum(chance: ast.Chance, odds: number[], reading: Reading): CheckFinding | undefined {
  const sum = odds.reduce((total, own) => total + own);
  if (Math.abs(sum - 1) <= 1e-9) return undefined;
  const written = chance.outcomes.map((outcome) => outcome.odds);
  const bare = written.filter((expr) => expr.$type === 'Literal' && !expr.isPercent && expr.value > 0);
  const inPercent = sum - 0.99 * bare.reduce((total, expr) => total + odds[written.indexOf(expr)], 0);
  const fact = `The odds of ${shown(chance.from.stage.$refText)} add up to ${percentOf(sum)}, not 100%.`;
  if (Math.abs(inPercent - 1) <= 1e-9) {
    const edits = bare.map((expr) => reading.source.append(expr, '%'));
    const message = `${fact} A percentage needs its \`%\`.`;
    return { at: placeOf(chance), message, fixes: () => [{ title: 'Write them as percentages', edits }] };
  }
  return {
    at: placeOf(chance),
    message: `${fact} ${sum < 1 ? 'Add the missing outcome, or raise' : 'Lower'} the odds of one.`,
    fixes: () => givingRest(chance, odds, sum, reading),
  };
}

/** Offers each outcome what the others leave. Parameters stay in the text, so that a sweep keeps the sum at 1. */
function givingRest({ outcomes }: ast.Chance, odds: number[], sum: number, { source }: Reading): Fix[] {
  const fixes = outcomes.slice(-3).flatMap((outcome) => {
    const rest = 1 - (sum - odds[outcomes.indexOf(outcome)]);
    if (rest < -1e-12 || usesParameter(outcome.odds)) return [];
    const others = outcomes.filter((other) => other !== outcome).map((other) => other.odds);
    const term = (expr: ast.Expr) => (expr.$type === 'Calculation' ? `(${source.textOf(expr)})` : source.textOf(expr));
    const text = others.some(usesParameter)
      ? ['1', ...others.map(term)].join(' - ')
      : `${Number((100 * rest).toFixed(10))}%`;
    return {
      title: `Give \`${groupOf(namesIn(outcome.stages))}\` the rest: \`${text}\``,
      edits: [source.replace(outcome.odds, text)],
    };
  });
  return fixes.reverse();
}
