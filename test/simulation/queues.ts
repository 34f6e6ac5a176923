/** One stage that orders queue for. */
export const queue = (demand, time = '1', resource = '') =>
  `resource M ${resource}\nprocess P {\n  stage a uses M time ${time}\n  demand ${demand}\n}`;

/** The mean lead time at one machine, from the first two moments of its time. */
export const pollaczekKhinchine = (demand, mean, square) => mean + (demand * square) / (2 * (1 - demand * mean));

/** The mean lead time at several machines with exponential times of mean 1, by Erlang's C formula. */
export function erlangC(demand, machines) {
  let loss = 1;
  for (let count = 1; count <= machines; count++) loss = (demand * loss) / (count + demand * loss);
  const waits = loss / (1 - (demand / machines) * (1 - loss));
  return 1 + waits / (machines - demand);
}

/** Two products on one machine, which takes three times as long to change over as to make a job. */
export const CHANGING = `resource M
process P {
  stage a uses M(p) time 1
  demand 0.3
}
process Q {
  stage a uses M(q) time 1
  demand 0.3
}
changeover M time 3`;
