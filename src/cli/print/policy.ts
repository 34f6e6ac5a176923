import type { Explanation } from '../../report/explanation.js';
import type { Operation } from '../../report/solve.js';
import { count } from '../../wording/numbers.js';
import { decisionsText, stateText } from '../../wording/phrases.js';
import {
  defaultText,
  heldMoveText,
  heldMoveTitle,
  isWorthSearching,
  policyKindText,
  ruleSearchNote,
  ruleSetText,
  shareText,
} from '../../wording/policy.js';
import { section, table } from './table.js';

const WIDTH = 100;
const MOST_HELD_MOVES = 3;
/** A table is printed only if it is no longer than this, or else this much of it if there are no good rules. */
const MOST_ROWS = 6;

export function describePolicy(report: Operation): string[] {
  const { explanation } = report;
  if (report.policy.regimes.length === 0) return [];
  return [
    ...section(
      `Policy (${report.policy.kind}):`,
      policyKindText(report).flatMap((text) => wrapped(text)),
    ),
    ...(explanation ? [...describeRules(explanation, report), ...describeHolds(explanation, report)] : []),
    ...describeTables(report),
  ];
}

function describeRules(explanation: Explanation, report: Operation): string[] {
  const { ruleSets, recommended } = explanation;
  const advice = isWorthSearching(explanation) ? ' `--rules 12` searches longer.' : '';
  const note = ruleSearchNote(explanation);
  const notes = note ? wrapped(note + advice) : [];
  if (recommended === null) return section('The policy as rules:', notes);
  const set = ruleSets[recommended];
  const digits = String(set.rules.length).length;
  const trade = ruleSets.map((other) => `${other.rules.length}:\u00a0${shareText(other)}`).join(', ');
  return section('The policy as rules:', [
    ...set.rules.flatMap(({ text }, index) => wrapped(`${text}.`, `  ${String(index + 1).padStart(digits)}. `)),
    ...wrapped(defaultText(set)),
    ...wrapped(ruleSetText(set, report)),
    ...(ruleSets.length > 1 ? wrapped(`By number of rules: ${trade}.`) : []),
    ...notes,
  ]);
}

function describeHolds({ heldBack }: Explanation, report: Operation): string[] {
  const lines = heldBack
    .slice(0, MOST_HELD_MOVES)
    .flatMap((held) => [
      ...wrapped(heldMoveTitle(held) + heldMoveText(held, report), '  - '),
      ...wrapped(`Above all in: ${stateText(held.places[0].state)}`, '    '),
    ]);
  const extent = heldBack.length > MOST_HELD_MOVES ? ` (the first ${MOST_HELD_MOVES} of ${heldBack.length} moves)` : '';
  return section(`Where the policy holds back${extent}:`, lines);
}

function describeTables({ policy, explanation }: Operation): string[] {
  const hasGoodRules = explanation?.ruleSets.some(({ shareOfOptimum }) => shareOfOptimum >= 0.99);
  return policy.regimes.flatMap((regime, index) => {
    if (hasGoodRules && regime.recurrentRows > MOST_ROWS) return [];
    const rows = regime.table.slice(0, MOST_ROWS).filter(({ visits }) => visits > 0);
    const name = policy.kind === 'campaigns' ? `Decisions of campaign ${index + 1}` : 'Decisions of the policy';
    const extent =
      rows.length < regime.recurrentRows
        ? `, in the ${rows.length} most visited of ${count(regime.recurrentRows)} states (\`--html\` shows more)`
        : '';
    return section(
      `${name}${extent}:`,
      table(rows.map(({ state, decisions }) => [stateText(state), decisionsText(decisions)])),
    );
  });
}

/** Broken at spaces. Later lines are indented as far as `start` is long. */
function wrapped(text: string, start = '  '): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < WIDTH) lines[last] += ` ${word}`;
    else lines.push((last < 0 ? start : ' '.repeat(start.length)) + word);
  }
  return lines.map((line) => line.replaceAll('\u00a0', ' '));
}
