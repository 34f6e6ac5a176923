import type { NamedLane } from '../report/figures.js';
import type { Routes } from '../report/thin.js';
import { dropsOf, laneDropsOf } from '../wording/drops.js';
import { parse, withoutByteOrderMark } from './compile.js';
import { writeName } from './names.js';

export interface Insertion {
  offset: number;
  text: string;
}

/** Returns the `drop` lines that apply a thinning result to the text that it came from, sorted by offset. */
export function dropInsertions(text: string, dropped: Record<string, Routes>, closed: NamedLane[] = []): Insertion[] {
  const source = withoutByteOrderMark(text);
  const newline = /\r\n|\n|\r/.exec(source)?.[0] ?? '\n';
  const lineBefore = (offset: number) =>
    source.slice(Math.max(source.lastIndexOf('\n', offset - 1), source.lastIndexOf('\r', offset - 1)) + 1, offset);
  const inProcesses = parse(source).value.processes.flatMap((process) => {
    const lines = Object.hasOwn(dropped, process.name) ? dropsOf(dropped[process.name], closed, writeName) : [];
    if (lines.length === 0 || !process.$cstNode) return [];
    const brace = process.$cstNode.end - 1;
    const beforeBrace = lineBefore(brace);
    const beforeStage = lineBefore(process.stages[0].$cstNode?.offset ?? brace);
    const indent = beforeStage.trim() === '' ? beforeStage : '  ';
    const block = lines.map((line) => `${indent}drop ${line}${newline}`).join('');
    const start = text.length - source.length;
    return beforeBrace.trim() === ''
      ? { offset: start + brace - beforeBrace.length, text: block }
      : { offset: start + brace, text: newline + block };
  });
  if (closed.length === 0) return inProcesses;
  const block = laneDropsOf(closed, writeName).map((line) => `drop lane ${line}${newline}`);
  const gap = /[\r\n]$/.test(source) ? newline : newline + newline;
  return [...inProcesses, { offset: text.length, text: gap + block.join('') }];
}

export function withDropLines(text: string, dropped: Record<string, Routes>, closed: NamedLane[] = []): string {
  return dropInsertions(text, dropped, closed).reduceRight(
    (edited, { offset, text: lines }) => edited.slice(0, offset) + lines + edited.slice(offset),
    text,
  );
}
