import type { Explanation } from '../../report/explanation.js';
import type { Operation } from '../../report/solve.js';
import { count } from '../../wording/numbers.js';
import { decisionsText, fullStateText, stepWording, type StepWording } from '../../wording/phrases.js';
import {
  campaignParagraphs,
  heldMoveText,
  heldMoveTitle,
  howToRunText,
  isWorthSearching,
  oddsText,
  ruleCountText,
  ruleSearchNote,
  ruleSetText,
  ruleSetTitle,
  shareText,
} from '../../wording/policy.js';
import { defaultText } from '../../wording/rules.js';
import type { Printing } from './printing.js';
import { indented, section, table, wrapped } from './table.js';

const MOST_HELD_MOVES = 3;
const MOST_ROWS = 6;

export function describeRules(report: Operation, { hasDetails }: Printing): string[] {
  const { explanation } = report;
  const campaigns = section('Campaigns:', indented(campaignParagraphs(report)));
  if (!explanation) return campaigns;
  const { ruleSets, recommended } = explanation;
  const note = ruleSearchNote(explanation);
  const notes = note ? wrapped(note + (isWorthSearching(explanation) ? ' `--rules 12` searches longer.' : '')) : [];
  if (recommended === null) return [...campaigns, ...section('Rules:', notes)];
  const set = ruleSets[recommended];
  const digits = String(set.rules.length).length;
  const trade = ruleSets.map((other) => `${shareText(other)} ${ruleCountText(other)}`).join(', ');
  return [
    ...campaigns,
    ...section(`${ruleSetTitle(set, report)}:`, [
      ...set.rules.flatMap(({ text }, index) => wrapped(`${text}.`, `  ${String(index + 1).padStart(digits)}. `)),
      ...wrapped(`${defaultText(set)} ${ruleSetText(set, report)}`),
      ...(hasDetails && ruleSets.length > 1 ? wrapped(`The sets that were found give ${trade}.`) : []),
      ...(hasDetails ? wrapped(howToRunText(report, explanation)) : []),
      ...notes,
    ]),
  ];
}

/** Describes the solver's own policy, which the rules only come close to. */
export function describeDecisions(report: Operation, { outline }: Printing): string[] {
  const wording = stepWording(outline);
  const odds = oddsText(report);
  return [
    ...(report.explanation ? describeHolds(report.explanation, report, wording) : []),
    ...describeTables(report, wording),
    ...(odds ? wrapped(odds) : []),
  ];
}

function describeHolds({ heldBack }: Explanation, report: Operation, wording: StepWording): string[] {
  const lines = heldBack
    .slice(0, MOST_HELD_MOVES)
    .flatMap((held) => [
      ...wrapped(heldMoveTitle(held, wording) + heldMoveText(held, report), '  - '),
      ...wrapped(`It matters most in this state: ${fullStateText(held.places[0])}`, '    '),
    ]);
  const extent = heldBack.length > MOST_HELD_MOVES ? ` (the first ${MOST_HELD_MOVES} of ${heldBack.length} moves)` : '';
  return section(`Where the policy holds back${extent}:`, lines);
}

function describeTables({ policy }: Operation, wording: StepWording): string[] {
  return policy.regimes.flatMap((regime, index) => {
    const rows = regime.table.slice(0, MOST_ROWS).filter(({ visits }) => visits > 0);
    const name = policy.kind === 'campaigns' ? `Decisions of campaign ${index + 1}` : 'Decisions of the policy';
    const extent =
      rows.length < regime.recurrentRows
        ? `, in the ${rows.length} most visited of ${count(regime.recurrentRows)} states (\`--html\` shows more)`
        : '';
    return section(
      `${name}${extent}:`,
      table(rows.map((row) => [fullStateText(row), decisionsText(row.decisions, wording)])),
    );
  });
}
