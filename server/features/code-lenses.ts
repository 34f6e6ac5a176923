import type { CodeLensProvider } from 'langium/lsp';
import { Range, type CodeLens, type Command } from 'vscode-languageserver';
import type { ProcessReading } from '../../src/language/reading.js';
import { leastSafeStates } from '../../src/logic/least-size.js';
import type { System } from '../../src/model/system.js';
import { buildPlant, hasDraws, hasParts, type Plant } from '../../src/plant/plant.js';
import { count, counted } from '../../src/wording/numbers.js';
import type { Explored, Explorer } from '../explorer.js';
import { OpenModel } from '../open-model.js';
import { rangeOfNode } from '../ranges.js';
import { analysisCommands } from './code-actions.js';
import { plansText } from './phrases.js';

const TOP = Range.create(0, 0, 0, 0);

export function codeLenses(explorer: Explorer): CodeLensProvider {
  return {
    provideCodeLens(document) {
      const model = OpenModel.of(document);
      const { uri, text, system, reading } = model;
      if (text.trim() === '')
        return [{ range: TOP, command: { title: 'Start from an example', command: 'ras.newModel' } }];
      const commands = [
        ...analysisCommands(model),
        ...(system ? [sizeCommand(uri, system, explorer.about(model))] : []),
      ];
      return [
        ...commands.map((command) => ({ range: TOP, command })),
        ...reading.processes.flatMap((process) => planLens(uri, process)),
      ];
    },
  };
}

function sizeCommand(uri: string, system: System, { states, deadlock }: Explored): Command {
  const size = states
    ? `${counted(states.reachable, 'state')}, ${states.safe === states.reachable ? 'all' : count(states.safe)} safe`
    : uncountedText(buildPlant(system), deadlock === null);
  return { title: size, command: 'ras.states', arguments: [uri] };
}

/** With draws or parts, a plant that cannot deadlock may still have states from which it cannot be emptied. */
function uncountedText(plant: Plant, isFreeOfDeadlock: boolean): string {
  const size = `at least ${roundedDown(leastSafeStates(plant))}`;
  return isFreeOfDeadlock ? `${size}, ${hasDraws(plant) || hasParts(plant) ? 'no deadlock' : 'all safe'}` : size;
}

/** Rounding a lower bound up would make it false. */
function roundedDown(states: number): string {
  return states < 1e15 ? counted(states, 'state') : `1e${Math.floor(Math.log10(states))} states`;
}

function planLens(uri: string, { node, trips, graph: { whole, inService, routing } }: ProcessReading): CodeLens[] {
  if (!inService?.stages.length) return [];
  const share = (serving: unknown[], all: unknown[], noun: string) =>
    `${serving.length < all.length ? `${count(serving.length)} of ` : ''}${counted(all.length, noun)}`;
  const parts = [
    plansText(inService, routing),
    share(inService.stages, whole.graph.stages, 'stage'),
    share(inService.edges, whole.graph.edges, 'edge'),
    ...(inService.paths
      ? [
          share(
            inService.paths,
            [...trips.values()].flatMap(({ paths }) => paths),
            'path',
          ),
        ]
      : []),
  ];
  const command = { title: parts.join(', '), command: 'ras.preview', arguments: [uri] };
  return [{ range: rangeOfNode(node, 'name'), command }];
}
