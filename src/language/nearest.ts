import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 100;

/**
 * The Levenshtein distance, except that swapping two neighbouring letters or changing case costs less than one edit.
 */
function editDistance(a: string, b: string): number {
  const [x, y] = [a, b].map((word) => word.slice(0, LONGEST_COMPARED).normalize().toLowerCase());
  if (x === y) return 0.1;
  const edits = distance(x, y);
  if (edits !== 2 || x.length !== y.length) return edits;
  let first = 0;
  while (x[first] === y[first]) first++;
  return x[first] === y[first + 1] && x[first + 1] === y[first] ? 0.9 : edits;
}

/** The candidates within `most` edits of the word, nearest first. */
export function nearest(word: string, candidates: string[], most: number): string[] {
  return candidates
    .filter((candidate) => Math.abs(candidate.length - word.length) <= most)
    .map((candidate) => ({ candidate, edits: editDistance(word, candidate) }))
    .filter(({ edits }) => edits <= most)
    .sort((a, b) => a.edits - b.edits)
    .map(({ candidate }) => candidate);
}

/** Returns the keyword of which the word is evidently a misspelling, if there is one. */
export function misspelt(word: string, keywords: string[]): string | undefined {
  return nearest(word, keywords, word.length < 3 ? 0.5 : word.length < 7 ? 1 : 2)[0];
}
