import { textWidth } from './measure.js';

const GRAPHEMES = new Intl.Segmenter();

interface Fitting {
  size?: number;
  weight?: number;
  /** Lists the other labels of the same kind, from which this one must still differ. */
  among?: string[];
}

/**
 * Shortens a text to `most` pixels. Its start and end stay, since names tend to differ there. If another label would
 * then look the same, the place at which the two differ stays too.
 */
export function fitted(text: string, most: number, { size = 12, weight = 400, among = [] }: Fitting = {}): string {
  const fits = (label: string) => textWidth(label, size, weight) <= most;
  if (fits(text)) return text;
  const characters = charactersOf(text);
  const anchors = [0, characters.length - 1];
  for (;;) {
    const label = keptAround(characters, anchors, fits);
    const pieces = label.split('…');
    const [head, tail] = [pieces[0], pieces[pieces.length - 1]];
    const differences = among
      .filter((other) => other !== text && other.startsWith(head) && other.endsWith(tail))
      .filter((other) => pieces.every((piece) => other.includes(piece)))
      .map((other) => firstDifference(characters, charactersOf(other)));
    const difference = differences.find((index) => !anchors.includes(index));
    if (difference === undefined) return label;
    anchors.push(difference);
  }
}

function charactersOf(text: string): string[] {
  return Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);
}

function firstDifference(these: string[], those: string[]): number {
  const index = these.findIndex((character, at) => character !== those[at]);
  return index < 0 ? these.length - 1 : index;
}

/** Keeps as many characters around the anchors as fit, and puts an ellipsis in each gap. */
function keptAround(characters: string[], anchors: number[], fits: (label: string) => boolean): string {
  const distances = characters.map((_, index) => Math.min(...anchors.map((anchor) => Math.abs(index - anchor))));
  const within = (reach: number) =>
    characters
      .map((one, index) => (distances[index] <= reach ? one : distances[index - 1] <= reach ? '…' : ''))
      .join('');
  let reach = 0;
  while (fits(within(reach + 1))) reach++;
  return within(reach);
}
