import type { AstNode } from 'langium';
import type { Declaration } from '../../src/language/declarations.js';
import { counted } from '../../src/wording/numbers.js';

const LONGEST = 120;

/** Sums up on one line what a declaration says after its name. */
export function summaryOf(node: Declaration): string {
  switch (node.$type) {
    case 'Param':
      return `= ${written(node.value)}`;
    case 'Resource': {
      const list = node.$container;
      if (list.$type === 'ResourceList') return clauses({ capacity: list.capacity, mtbf: list.mtbf, mttr: list.mttr });
      return clauses({ hands: list.hands, pick: list.pick, place: list.place, travel: list.travel });
    }
    case 'Process':
      return counted(node.stages.length, 'stage');
    case 'Stage': {
      const needs = node.needs.length > 0 && `uses ${node.needs.map(written).join(' + ')}`;
      const timing = clauses({
        time: node.distribution ?? node.time,
        rate: node.rate,
        wait: node.wait,
        yield: node.yield,
      });
      return [needs, timing].filter(Boolean).join(' ');
    }
  }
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
