import type { Declaration } from '../../../src/language/declarations.js';
import { figure, percent } from '../../../src/wording/numbers.js';
import { durationText, statusText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import type { Result, TimedReport } from '../../results.js';
import { flowText } from '../phrases.js';

/** Says what the model's last analysis found about this declaration, and how far that can be trusted. */
export function lastResultOf(node: Declaration, { text }: OpenModel, result: Result | undefined): string[] {
  const figures = result && figuresOf(node, result.report);
  if (!figures) return [];
  const { report } = result;
  const notes = [
    ...(report.analysis === 'thin' ? ['after thinning'] : []),
    statusText(report.analysis === 'simulate' ? { status: 'estimated', approximated: [] } : report),
    ...(result.text === text ? [] : ['**the model has changed since**']),
  ];
  return ['---', `**Last result:** ${figures} (${notes.join('; ')})`];
}

function figuresOf(node: Declaration, report: TimedReport): string | undefined {
  const { performance, unit } = report;
  if (node.$type === 'Param') return undefined;
  if (node.$type === 'Resource') {
    const use = performance.resources.find(({ name }) => name === node.name);
    const down = use?.down === undefined ? '' : ` (including ${percent(use.down)} down)`;
    return use && `busy ${percent(use.busy)}${down}, blocked ${percent(use.blocked)}, idle ${percent(use.idle)}`;
  }
  const processName = (node.$type === 'Stage' ? node.$container : node).name;
  const process = performance.processes.find(({ name }) => name === processName);
  if (!process) return undefined;
  if (node.$type === 'Process') {
    if (process.timeInSystem === null) return 'not produced';
    return `throughput ${flowText(process.throughput, unit)}${scrapText(process, unit)}, mean time in the system ${durationText(process.timeInSystem, unit)}`;
  }
  if (report.analysis === 'thin' && report.dropped[processName]?.stages.includes(node.name)) return 'not kept';
  const stage = process.stages.find(({ name }) => name === node.name);
  if (!stage) return undefined;
  const down = stage.down === undefined ? '' : ` (including ${figure(stage.down, 3)} held up by a repair)`;
  return `flow ${flowText(stage.flow, unit)}${scrapText(stage, unit)}, mean jobs ${figure(stage.working, 3)} working${down} and ${figure(stage.finished, 3)} waiting`;
}

function scrapText({ scrap }: { scrap?: number }, unit: TimedReport['unit']): string {
  return scrap === undefined ? '' : `, scrap ${flowText(scrap, unit)}`;
}
