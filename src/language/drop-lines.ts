import type { Routes } from '../report/thin.js';
import { parse, withoutByteOrderMark } from './compile.js';
import { writeName } from './names.js';

export interface Insertion {
  offset: number;
  text: string;
}

/** Returns the `drop` lines that apply a thinning result to the text that it came from, sorted by offset. */
export function dropInsertions(text: string, dropped: Record<string, Routes>): Insertion[] {
  const source = withoutByteOrderMark(text);
  const newline = /\r\n|\n|\r/.exec(source)?.[0] ?? '\n';
  const lineBefore = (offset: number) =>
    source.slice(Math.max(source.lastIndexOf('\n', offset - 1), source.lastIndexOf('\r', offset - 1)) + 1, offset);
  return parse(source).value.processes.flatMap((process) => {
    const lines = Object.hasOwn(dropped, process.name) ? dropLines(dropped[process.name]) : [];
    if (lines.length === 0 || !process.$cstNode) return [];
    const brace = process.$cstNode.end - 1;
    const beforeBrace = lineBefore(brace);
    const beforeStage = lineBefore(process.stages[0].$cstNode?.offset ?? brace);
    const indent = beforeStage.trim() === '' ? beforeStage : '  ';
    const block = lines.map((line) => indent + line + newline).join('');
    const start = text.length - source.length;
    return beforeBrace.trim() === ''
      ? { offset: start + brace - beforeBrace.length, text: block }
      : { offset: start + brace, text: newline + block };
  });
}

export function withDropLines(text: string, dropped: Record<string, Routes>): string {
  return dropInsertions(text, dropped).reduceRight(
    (edited, { offset, text: lines }) => edited.slice(0, offset) + lines + edited.slice(offset),
    text,
  );
}

/** Dropping a stage also drops its edges, so those edges need no lines of their own. */
function dropLines({ stages, edges }: Routes): string[] {
  const gone = new Set(stages);
  const between = edges.filter((edge) => !edge.some((end) => gone.has(end)));
  return [...stages.map((stage) => [stage]), ...between].map((path) => `drop ${path.map(writeName).join(' -> ')}`);
}
