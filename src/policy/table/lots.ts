/** The choice on which a lot from 0 to below 1 falls. */
export function drawFrom<Choice>(choices: Choice[], probabilityOf: (choice: Choice) => number, lot: number): Choice {
  let left = lot;
  return choices.find((choice) => (left -= probabilityOf(choice)) < 0) ?? choices[choices.length - 1];
}
