import type { DocumentSymbolProvider, LangiumSharedServices, WorkspaceSymbolProvider } from 'langium/lsp';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { Declarations, type Declaration } from '../../src/language/declarations.js';
import type * as ast from '../../src/language/generated/ast.js';
import { writeName } from '../../src/language/names.js';
import type { MentionKind } from '../mentions.js';
import { OpenModel } from '../open-model.js';
import { compare, rangeOfNode } from '../ranges.js';
import { laneSummaryOf, summaryOf } from './summary.js';

const KINDS: Record<MentionKind, SymbolKind> = {
  Param: SymbolKind.Constant,
  Resource: SymbolKind.Struct,
  Process: SymbolKind.Class,
  Stage: SymbolKind.Function,
};

export const outline: DocumentSymbolProvider = {
  getSymbols: (document) => symbolsOf(OpenModel.of(document)),
};

/** Searches the open models. */
export function workspaceSymbols({ workspace, lsp }: LangiumSharedServices): WorkspaceSymbolProvider {
  return {
    getSymbols: ({ query }) =>
      workspace.LangiumDocuments.all.toArray().flatMap((document) => {
        const model = OpenModel.of(document);
        const found = ({ name, kind, selectionRange: range }: DocumentSymbol, containerName?: string) =>
          lsp.FuzzyMatcher.match(query, name)
            ? [{ name, kind, containerName, location: { uri: model.uri, range } }]
            : [];
        return symbolsOf(model).flatMap((symbol) => [
          ...found(symbol),
          ...(symbol.children ?? []).flatMap((stage) => found(stage, symbol.name)),
        ]);
      }),
  };
}

function symbolsOf({ root }: OpenModel): DocumentSymbol[] {
  const { params, resources, processes } = Declarations.around(root);
  const declared = [...params.all, ...resources.all, ...processes.all].map(symbolOf);
  return [...declared, ...root.lanes.map(laneSymbolOf)].sort((a, b) => compare(a.range.start, b.range.start));
}

function laneSymbolOf(node: ast.Lane): DocumentSymbol {
  const steps = node.zones.map(({ resource }, index) => `${writeName(resource.$refText)} ${node.arrows[index] ?? ''}`);
  return {
    name: `${node.keyword} ${steps.join(' ').trimEnd()}`,
    detail: laneSummaryOf(node),
    kind: SymbolKind.Operator,
    range: rangeOfNode(node),
    selectionRange: rangeOfNode(node, 'keyword'),
  };
}

function symbolOf(node: Declaration): DocumentSymbol {
  return {
    // The editor refuses a blank name.
    name: node.name.trim() === '' ? writeName(node.name) : node.name,
    detail: summaryOf(node),
    kind: KINDS[node.$type],
    range: rangeOfNode(node),
    selectionRange: rangeOfNode(node, 'name'),
    ...(node.$type === 'Process' && { children: node.stages.map(symbolOf) }),
  };
}
