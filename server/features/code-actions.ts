import type { CodeActionProvider } from 'langium/lsp';
import type { CodeActionParams, Command } from 'vscode-languageserver';
import { shown } from '../../src/language/names.js';
import { OpenModel } from '../open-model.js';
import { holds, rangeOfNode } from '../ranges.js';
import { DEADLOCK } from './deadlock.js';
import { quickFixes } from './quick-fixes.js';

export function analysisCommands({ uri, root }: OpenModel): Command[] {
  const hasDemand = root.processes.some(({ demands }) => demands.length > 0);
  return [
    { title: 'Thin routes', command: 'ras.thin', arguments: [uri] },
    ...(hasDemand ? [{ title: 'Meet the demand', command: 'ras.meetDemand', arguments: [uri] }] : []),
    { title: 'Maximize throughput', command: 'ras.solve', arguments: [uri] },
    { title: 'Simulate', command: 'ras.simulate', arguments: [uri] },
  ];
}

export const codeActions: CodeActionProvider = {
  getCodeActions(document, params) {
    const model = OpenModel.of(document);
    const { only } = params.context;
    if (only) return only.includes('quickfix') ? quickFixes(model, params.range) : [];
    const commands = [...deadlockCommands(model, params), ...sweepCommands(model, params), ...analysisCommands(model)];
    return [...quickFixes(model, params.range), ...commands.map((command) => ({ title: command.title, command }))];
  },
};

/** The monitors are offered at a mark of deadlock, and on the statements that they add to or replace. */
function deadlockCommands({ uri, root }: OpenModel, { context, range }: CodeActionParams): Command[] {
  const isMarked = context.diagnostics.some(({ code }) => code === DEADLOCK);
  const isOnStatement = [...root.supervisors, ...root.requires].some((node) => holds(rangeOfNode(node), range.start));
  const monitors = { title: 'Write monitors that prevent deadlock', command: 'ras.writeMonitors', arguments: [uri] };
  return [
    ...(isMarked ? [{ title: 'Show the way into deadlock', command: 'ras.states', arguments: [uri] }] : []),
    ...(isMarked || isOnStatement ? [monitors] : []),
  ];
}

/** A sweep is offered on any mention of a parameter, and anywhere in the statement that declares it. */
function sweepCommands({ uri, root, mentions }: OpenModel, { range: { start } }: CodeActionParams): Command[] {
  const named = mentions.at(start)?.declaration;
  const param = named?.$type === 'Param' ? named : root.params.find((node) => holds(rangeOfNode(node), start));
  return param ? [{ title: `Sweep ${shown(param.name)}`, command: 'ras.sweep', arguments: [uri, param.name] }] : [];
}
