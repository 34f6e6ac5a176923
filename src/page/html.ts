import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { System } from '../model/system.js';
import type { ReportOf } from '../report/analyses.js';
import type { Options } from '../report/options.js';
import { SAVED_PAGE_ID, type PageReport, type PageResult, type SavedPage } from '../report/page.js';
import { bundled } from '../runtime/bundle.js';
import { Refusal } from '../runtime/refusal.js';
import { capped } from './capped.js';
import { outlineOf } from './outline.js';
import { savedAnswers, type Respondent } from './saved-answers.js';

export interface Finished {
  file: string;
  text: string;
  system: System;
  report: ReportOf | PageReport;
  /** The analysis was run with these options. */
  options?: Pick<Options, 'set'>;
  /** The respondent still holds the solution. A study has none. */
  respondent?: Respondent;
}

/** Writes the results page as one file that works offline. */
export async function analysisPage({ file, text, system, report, options, respondent }: Finished): Promise<string> {
  if (report.analysis === 'export' || report.analysis === 'deadlock') {
    throw Refusal.because('unsupported', 'This analysis has no results page.');
  }
  const name = file === '-' ? 'standard input' : basename(file);
  return savedPage(name, { text, outline: outlineOf(system), report: capped(report) }, respondent, options?.set);
}

export async function savedPage(
  name: string,
  result: PageResult,
  respondent?: Respondent,
  set: SavedPage['set'] = {},
): Promise<string> {
  const [script, style] = await Promise.all(['page.js', 'page.css'].map((file) => readFile(bundled(file), 'utf8')));
  const { report, answers, leftOut } = await savedAnswers(result.report, respondent);
  const data: SavedPage = { name, result: { ...result, report }, set, answers, leftOut };
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(name)} – RAS Studio</title>
<style>${style}</style>
</head>
<body>
<noscript><p>This report needs JavaScript to draw its results. It is about this model:</p><pre>${escaped(result.text)}</pre></noscript>
<div id="page"></div>
<script type="application/json" id="${SAVED_PAGE_ID}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
