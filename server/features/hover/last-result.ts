import type { Declaration } from '../../../src/language/declarations.js';
import type * as ast from '../../../src/language/generated/ast.js';
import { shown } from '../../../src/language/names.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { money } from '../../../src/wording/money.js';
import { counted, figure, percent } from '../../../src/wording/numbers.js';
import { durationText, listed, statusText } from '../../../src/wording/phrases.js';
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
    const shares =
      use && `busy ${percent(use.busy)}${down}, blocked ${percent(use.blocked)}, idle ${percent(use.idle)}`;
    return shares && [...purchaseOf(node, report), shares, ...lanesOutOf(node.name, report)].join('; ');
  }
  const processName = (node.$type === 'Stage' ? node.$container : node).name;
  const process = performance.processes.find(({ name }) => name === processName);
  if (!process) return undefined;
  if (node.$type === 'Process') {
    if (process.timeInSystem === null) return 'not produced';
    const leadTime = report.analysis === 'simulate' && report.leadTime?.byProcess[processName];
    const ordered = leadTime ? `, mean lead time ${durationText(leadTime.mean, unit)}` : '';
    return `throughput ${flowText(process.throughput, unit)}${scrapText(process, unit)}, mean time in the system ${durationText(process.timeInSystem, unit)}${ordered}`;
  }
  if (report.analysis === 'thin' && report.dropped[processName]?.stages.includes(node.name)) return 'not kept';
  const stage = process.stages.find(({ name }) => name === node.name);
  if (!stage) return undefined;
  const down = stage.down === undefined ? '' : ` (including ${figure(stage.down, 3)} held up by a repair)`;
  const paths = report.analysis === 'thin' ? keptPathsText(node.name, processName, report) : '';
  return `${paths}flow ${flowText(stage.flow, unit)}${scrapText(stage, unit)}, mean jobs ${figure(stage.working, 3)} working${down} and ${figure(stage.finished, 3)} waiting`;
}

function purchaseOf({ name, $container }: ast.Resource, report: TimedReport): string[] {
  if (report.analysis !== 'thin' || !report.bought || $container.$type === 'Carrier' || !$container.cost) return [];
  const purchase = report.bought.find((own) => own.kind === 'resource' && own.name === name);
  return [purchase ? `bought for ${money(purchase.cost)}` : 'not paid for'];
}

function lanesOutOf(zone: string, { performance: { lanes = [] }, unit }: TimedReport): string[] {
  const flows = lanes.flatMap(({ from, to, flow }) => (from === zone ? `${flowText(flow, unit)} to ${shown(to)}` : []));
  return flows.length > 0 ? [`flow ${listed(flows)}`] : [];
}

function keptPathsText(trip: string, process: string, { kept, dropped }: ThinReport): string {
  const [these, those] = [kept, dropped].map((routes) =>
    new Map(Object.entries(routes[process]?.trips ?? {})).get(trip),
  );
  if (!these || !those) return '';
  const paths = these.map((zones) => zones.map(shown).join(' → '));
  return `keeps ${these.length} of ${counted(these.length + those.length, 'path')} (${paths.join('; ')}), `;
}

function scrapText({ scrap }: { scrap?: number }, unit: TimedReport['unit']): string {
  return scrap === undefined ? '' : `, scrap ${flowText(scrap, unit)}`;
}
