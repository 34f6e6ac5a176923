import { Random } from '../../src/simulation/random.js';

/**
 * A grid of zones with lanes both ways, and round trips between stations on its rim, in equal shares.
 * With `spread`, the lanes' times differ by up to that share.
 */
export function gridText({ rows = 10, columns = rows, vehicles = 12, missions = 8, paths = 4, spread = 0, seed = 1 }) {
  const random = new Random([seed]);
  const cells = Array.from({ length: rows * columns }, (_, cell) => [Math.floor(cell / columns), cell % columns]);
  const zone = ([row, column]) => `R${row}C${column}`;
  const lanes = cells.flatMap(([row, column]) =>
    [
      [row, column + 1],
      [row + 1, column],
    ]
      .filter(([nextRow, nextColumn]) => nextRow < rows && nextColumn < columns)
      .map((next) => {
        const seconds = Math.round(10 * (1 + spread * (2 * random.uniform() - 1)));
        return `lane ${zone([row, column])} <-> ${zone(next)} time ${seconds} s`;
      }),
  );
  const rim = cells.filter(([row, column]) => row % (rows - 1) === 0 || column % (columns - 1) === 0);
  const stations = () =>
    rim
      .map((cell) => ({ cell, lot: random.uniform() }))
      .sort((a, b) => a.lot - b.lot)
      .map(({ cell }) => zone(cell));
  const ends = Array.from({ length: Math.ceil((2 * missions) / (rim.length - 1)) }, stations).flatMap((own) =>
    own.slice(own.length % 2),
  );
  const names = Array.from({ length: missions }, (_, mission) => `Mission${mission + 1}`);
  const processes = names.map((name, mission) => {
    const [from, to] = ends.slice(2 * mission);
    return `process ${name} {
  stage load uses AGV + ${from} time 20 s
  trip out from ${from} to ${to} uses AGV paths ${paths}
  stage unload uses AGV + ${to} time 20 s
  trip back from ${to} to ${from} uses AGV paths ${paths}
  route load -> out -> unload -> back
}`;
  });
  return `${[
    ...cells.map((cell) => `zone ${zone(cell)} at (${cell[1]}, ${cell[0]})`),
    `resource AGV capacity ${vehicles}`,
    ...lanes,
    ...processes,
    ...(missions > 1 ? [`mix ${names.map((name) => `${name} = 1`).join(', ')}`] : []),
  ].join('\n')}\n`;
}
