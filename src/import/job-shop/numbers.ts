import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { placeAt, quoted } from '../source.js';

export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export interface Line {
  number: number;
  text: string;
}

export interface MachineRange {
  first: number;
  count: number;
}

/** An option is one way to do an operation. */
export interface MachineOption {
  machine: number;
  time: number;
  at: SourceRange;
}

/** A job is its operations in order, each with its options. */
export type ShopJob = MachineOption[][];

export function wordsIn({ text }: Line): string[] {
  return text.trim().split(/\s+/);
}

/** Reads an instance's numbers one by one. */
export class Numbers {
  /** This is the place of the number that was read last. */
  at: SourceRange;
  private line = 0;
  private readonly word = /\S+/g;

  /** @param extent Messages call the lines by this word, such as `line` or `file`. */
  constructor(
    private readonly lines: Line[],
    private readonly extent: string,
  ) {
    this.at = placeAt(lines[0]?.number ?? 1);
  }

  whole(what: string, least: number, most: number): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.fault(`Expected ${what}, a whole number from ${least} to ${most}, but found ${value}.`);
  }

  /** Reads a machine's number and a time. */
  option(operation: string, machines: MachineRange): MachineOption {
    const machine = this.machine(operation, machines);
    const { at } = this;
    return { machine, time: this.time(operation), at };
  }

  machine(operation: string, { first, count }: MachineRange): number {
    return this.whole(`a machine for ${operation}`, first, first + count - 1);
  }

  time(operation: string): number {
    const time = this.number(`the time of ${operation}`);
    if (time < 0) throw this.fault(`The time of ${operation} is negative.`);
    return time;
  }

  requireEnd(after: string): void {
    const word = this.next();
    if (word !== undefined) throw this.fault(`The ${this.extent} goes on with ${quoted(word)} after ${after}.`);
  }

  private number(what: string): number {
    const word = this.next();
    if (word === undefined) throw this.fault(`The ${this.extent} ends before ${what}.`);
    if (!NUMBER.test(word) || !Number.isFinite(Number(word)))
      throw this.fault(`Expected ${what}, but found ${quoted(word)}.`);
    return Number(word);
  }

  private next(): string | undefined {
    for (; this.line < this.lines.length; this.line++) {
      const { number, text } = this.lines[this.line];
      const match = this.word.exec(text);
      if (!match) continue;
      this.at = placeAt(number, match.index + 1);
      return match[0];
    }
    return undefined;
  }

  private fault(message: string): Refusal {
    return Refusal.because('bad-instance', message, this.at);
  }
}
