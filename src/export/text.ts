import type { Plant } from '../plant/plant.js';

/** Characters that are invisible, end a line or turn the direction of writing. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

export function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, '0');
}

/** JSON on one line that is also safe as JavaScript, even inside an HTML script element. */
export function literal(value: unknown): string {
  const escaped = (character: string) => `\\u${hexOf(character)}`;
  return JSON.stringify(value).replace(UNPRINTABLE, escaped).replaceAll('<', escaped);
}

export function linesText(lines: string[]): string {
  return `${lines.join('\n')}\n`;
}

export function stageLabel({ system, stages }: Plant, stage: number): string {
  return `${system.processes[stages[stage].process].name}.${stages[stage].name}`;
}
