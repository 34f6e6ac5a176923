/** Picks a choice by its probability. `lot` is a uniform random number from 0 to below 1. */
export function drawFrom<Choice>(choices: Choice[], probabilityOf: (choice: Choice) => number, lot: number): Choice {
  let left = lot;
  return choices.find((choice) => (left -= probabilityOf(choice)) < 0) ?? choices[choices.length - 1];
}
