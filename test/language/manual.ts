import { CONSTRUCT_TITLES, EXPORT_SUPPORT, SUPPORT } from '../../src/analysis/support.js';
import { CHECKS } from '../../src/language/checks/all.js';
import { applyEdits } from '../../src/language/edits.js';
import { problemsOf } from './check.js';

const INTRODUCTION = `# Diagnostics

<!-- Generated from src/language/checks. Update it with: npx vitest run test/language/docs.test.ts -u -->

\`ras check\` and the editor report the same mistakes. An error stops every analysis. A warning marks something legal that is
nearly always a mistake, and changes neither a result nor the exit status. In the editor, <kbd>Ctrl</kbd>+<kbd>.</kbd> offers the
quick fixes. Scripts can rely on the codes; the wording may change.

An analysis adds codes of its own, such as \`missing-time\` for a stage without a time, since a model needs no times to be checked
or to have its states counted. [Supervisors](supervisors.md#your-own-constraints) explains \`can-deadlock\`, \`may-deadlock\`,
\`monitors-not-exact\` and \`no-monitors\`. Another is [\`demand-too-high\`](simulation.md#a-demand-that-is-too-high), with which \`simulate\` refuses a
demand that the plant or the policy cannot meet.
`;

const cell = (text) => text.replaceAll('|', '\\|');
const code = (text) => `\`${text}\``;

function problemOf(example, wanted) {
  return problemsOf(example).find(({ diagnostic }) => diagnostic.code === wanted);
}

function mistakeRow(example) {
  const { diagnostic, fixes } = problemOf(example, 'syntax');
  const lineOf = (text) => code(text.split('\n')[diagnostic.line - 1].trim());
  const mended = fixes().map(({ edits }) => lineOf(applyEdits(example, edits)));
  return `| ${[lineOf(example), diagnostic.message, mended[0] ?? ''].map(cell).join(' | ')} |`;
}

function exampleBlock(example, wanted) {
  const { diagnostic, fixes } = problemOf(example, wanted);
  const titles = fixes().map(({ title }) => `- Quick fix: ${title}`);
  return [['```ras', example, '```'].join('\n'), `> Line ${diagnostic.line}: ${diagnostic.message}`, titles.join('\n')];
}

function section({ code: name, severity, explanation, examples }) {
  const shown =
    name === 'syntax'
      ? [['| Written | Message | After the quick fix |', '| --- | --- | --- |', ...examples.map(mistakeRow)].join('\n')]
      : examples.flatMap((example) => exampleBlock(example, name));
  return [
    `## ${name}`,
    `**${{ error: 'Error', warning: 'Warning', info: 'Info' }[severity]}.** ${explanation}`,
    ...shown,
  ].filter(Boolean);
}

/** The text of docs/diagnostics.md. Its messages and fixes are those that the examples really get. */
export function diagnosticsManual() {
  const links = (wanted) =>
    CHECKS.filter(({ severity }) => severity === wanted).map((check) => `[${code(check.code)}](#${check.code})`);
  const index = `- Errors: ${links('error').join(', ')}\n- Warnings: ${links('warning').join(', ')}\n- Infos: ${links('info').join(', ')}`;
  return `${[INTRODUCTION.trimEnd(), index, ...CHECKS.flatMap(section)].join('\n\n')}\n`;
}

/** The table in docs/language.md. Whatever takes the same constructs shares a row. */
export function supportTable() {
  const constructs = Object.keys(CONSTRUCT_TITLES);
  const rows = new Map();
  for (const { title, takes } of [...Object.values(SUPPORT), ...Object.values(EXPORT_SUPPORT)]) {
    const cells = constructs.map((construct) => (takes.includes(construct) ? 'yes' : 'no')).join(' | ');
    rows.set(cells, [...(rows.get(cells) ?? []), title]);
  }
  const titlesOf = (titles) => titles.join(', ').replace(/(?<=export --to .*)`export --to /g, '`');
  return [
    `| | ${Object.values(CONSTRUCT_TITLES).join(' | ')} |`,
    `|${' --- |'.repeat(constructs.length + 1)}`,
    ...[...rows].map(([cells, titles]) => `| ${titlesOf(titles)} | ${cells} |`),
    '',
  ].join('\n');
}
