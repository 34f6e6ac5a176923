import type { AstNode } from 'langium';
import type { Declaration } from '../../src/language/declarations.js';
import { counted } from '../../src/wording/numbers.js';

const LONGEST = 120;

/** Sums up on one line what a declaration says after its name. */
export function summaryOf(node: Declaration): string {
  switch (node.$type) {
    case 'Param':
      return `= ${written(node.value)}`;
    case 'Resource':
      if (node.$container.$type === 'Carrier') return 'carrier';
      return node.$container.capacity ? `capacity ${written(node.$container.capacity)}` : '';
    case 'Process':
      return counted(node.stages.length, 'stage');
    case 'Stage': {
      const time = node.distribution ?? node.time;
      const needs = node.needs.length > 0 && `uses ${node.needs.map(written).join(' + ')}`;
      const timing = time ? `time ${written(time)}` : node.rate && `rate ${written(node.rate)}`;
      return [needs, timing].filter(Boolean).join(' ');
    }
  }
}

function written({ $cstNode }: AstNode): string {
  const text = ($cstNode?.text ?? '').replace(/\s+/g, ' ');
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
