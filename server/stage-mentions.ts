import { AstUtils, GrammarUtils, type AstNode } from 'langium';
import { parse, withoutByteOrderMark } from '../src/language/compile.js';
import { isStage, isStageRef } from '../src/language/generated/ast.js';
import { Refusal } from '../src/runtime/refusal.js';
import type { StageMention } from './protocol/analyses.js';

/**
 * Finds the stages that a text declares or mentions. The text may have errors, so any part of a node may be missing.
 */
export function stageMentions(text: string): StageMention[] {
  const source = withoutByteOrderMark(text);
  const shift = text.length - source.length;

  function mentionBy(node: AstNode, process: string): StageMention[] {
    const stage = isStage(node) ? node.name : isStageRef(node) ? node.stage?.$refText : undefined;
    const whole = node.$cstNode;
    if (stage === undefined || !whole) return [];
    const name = GrammarUtils.findNodeForProperty(whole, 'name') ?? whole;
    return [
      {
        process,
        stage,
        isDeclaration: isStage(node),
        name: [shift + name.offset, shift + name.end],
        whole: [shift + whole.offset, shift + whole.end],
      },
    ];
  }

  try {
    return parse(source).value.processes.flatMap((process) =>
      AstUtils.streamAllContents(process)
        .toArray()
        .flatMap((node) => mentionBy(node, process.name)),
    );
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
