import type { AstNode } from 'langium';
import type { Declaration } from '../../src/language/declarations.js';
import type * as ast from '../../src/language/generated/ast.js';
import { counted } from '../../src/wording/numbers.js';

const LONGEST = 120;

/** Sums up on one line what a declaration says after its name. */
export function summaryOf(node: Declaration): string {
  switch (node.$type) {
    case 'Param':
      return `= ${written(node.value)}`;
    case 'Resource': {
      const list = node.$container;
      if (list.$type === 'ResourceList') {
        const { position = node.position, capacity, mtbf, mttr, cost } = list;
        return [position && written(position), clauses({ capacity, mtbf, mttr, cost })].filter(Boolean).join(' ');
      }
      return clauses({ hands: list.hands, pick: list.pick, place: list.place, travel: list.travel });
    }
    case 'Process':
      return counted(node.stages.length, 'stage');
    case 'Stage': {
      const timing = clauses({
        time: node.distribution ?? node.time,
        rate: node.rate,
        wait: node.wait,
        yield: node.yield,
        paths: node.paths,
        cost: node.cost,
      });
      return [clauses({ from: node.from, to: node.to }), usesOf(node), timing].filter(Boolean).join(' ');
    }
  }
}

export function laneSummaryOf(node: ast.Lane): string {
  return [clauses({ time: node.time }), usesOf(node), clauses({ cost: node.cost })].filter(Boolean).join(' ');
}

function usesOf({ needs }: ast.Stage | ast.Lane): string {
  return needs.length > 0 ? `uses ${needs.map(written).join(' + ')}` : '';
}

function clauses(byKeyword: Record<string, AstNode | undefined>): string {
  return Object.entries(byKeyword)
    .flatMap(([keyword, node]) => (node ? `${keyword} ${written(node)}` : []))
    .join(' ');
}

function written({ $cstNode }: AstNode): string {
  const text = ($cstNode?.text ?? '').replace(/\s+/g, ' ');
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
