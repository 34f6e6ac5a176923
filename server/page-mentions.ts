import { AstUtils, GrammarUtils, type AstNode, type CstNode } from 'langium';
import { parse, withoutByteOrderMark } from '../src/language/compile.js';
import * as ast from '../src/language/generated/ast.js';
import type { CursorSubject } from '../src/report/page.js';
import { Refusal } from '../src/runtime/refusal.js';
import type { TextMention } from './protocol/analyses.js';

type Span = Pick<CstNode, 'offset' | 'end'>;

/**
 * Finds the stages, zones, lanes and paths that a text declares or mentions. The text may have errors, so any part of a
 * node may be missing.
 */
export function pageMentions(text: string): TextMention[] {
  const source = withoutByteOrderMark(text);
  const shift = text.length - source.length;
  const mention = (subject: CursorSubject, isDeclaration: boolean, name: Span, whole = name): TextMention => ({
    subject,
    isDeclaration,
    name: [shift + name.offset, shift + name.end],
    whole: [shift + whole.offset, shift + whole.end],
  });

  function mentionsBy(node: AstNode, zones: Set<string>): TextMention[] {
    const whole = node.$cstNode;
    if (!whole) return [];
    const name = () => GrammarUtils.findNodeForProperty(whole, 'name') ?? whole;
    if (ast.isStage(node) || ast.isStageRef(node)) {
      const stage = ast.isStage(node) ? node.name : node.stage?.$refText;
      const process = AstUtils.getContainerOfType(node, ast.isProcess)?.name;
      return stage === undefined ? [] : [mention({ process, stage }, ast.isStage(node), name(), whole)];
    }
    if (ast.isResource(node)) {
      if (!zones.has(node.name)) return [];
      const line = node.$container.resources.length === 1 ? node.$container.$cstNode : whole;
      return [mention({ zones: [node.name] }, true, name(), line)];
    }
    if (ast.isZoneRef(node)) return [mention({ zones: [node.resource?.$refText] }, false, whole)];
    if (!(ast.isLane(node) || ast.isLaneDrop(node) || ast.isPin(node) || ast.isDrop(node))) return [];
    const chain = node.zones.map(({ resource }) => resource?.$refText);
    const steps = node.zones.slice(1).flatMap(({ $cstNode: to }, index) => {
      const from = node.zones[index].$cstNode;
      const subject = { zones: chain.slice(index, index + 2) };
      return from && to && ast.isLane(node) ? mention(subject, true, { offset: from.offset, end: to.end }) : [];
    });
    return chain.length > 1 ? [mention({ zones: chain }, false, whole), ...steps] : [];
  }

  try {
    const model = parse(source).value;
    const lists = model.resourceLists.filter(({ keyword }) => keyword === 'zone');
    const zones = new Set(lists.flatMap(({ resources }) => resources.map(({ name }) => name)));
    return AstUtils.streamAllContents(model)
      .toArray()
      .flatMap((node) => mentionsBy(node, zones));
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
