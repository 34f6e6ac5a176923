import { Random } from '../../src/simulation/random.js';

/** A seeded flexible shop in which every alternative of an operation leads to every alternative of the next. */
export function shopText(
  seed,
  { processes, operations, alternatives, machines, mix = false, extra = '', varied = false },
) {
  const random = new Random([seed, 77]);
  const lines = Array.from(
    { length: machines },
    (_, machine) => `resource M${machine} capacity ${varied && random.below(4) === 0 ? 2 : 1}`,
  );
  for (let process = 0; process < processes; process++) {
    lines.push(`process P${process} {`);
    const steps = Array.from({ length: operations }, (_, operation) => {
      const unused = [...Array(machines).keys()];
      const take = () => `M${unused.splice(random.below(unused.length), 1)}`;
      const names = Array.from({ length: 1 + random.below(alternatives) }, (_, way) => `o${operation}${'abc'[way]}`);
      for (const name of names) {
        const uses = varied && unused.length > names.length && random.below(6) === 0 ? `${take()} + ${take()}` : take();
        lines.push(`  stage ${name} uses ${uses} time ${(2 + random.below(15)) / 4}`);
      }
      return `(${names.join(' | ')})`;
    });
    lines.push(`  route ${steps.join(' -> ')}`, `  ${extra}`, '}');
  }
  if (mix)
    lines.push(`mix ${Array.from({ length: processes }, (_, process) => `P${process} = ${1 + random.below(3)}`)}`);
  return lines.join('\n');
}

/** Small enough to solve exactly in a moment. Every second one with several processes has a mix. */
export function smallShopText(seed) {
  const processes = 1 + (seed % 3);
  return shopText(seed, {
    processes,
    operations: processes === 1 ? 5 : 3 + (Math.floor(seed / 6) % 2),
    alternatives: 2,
    machines: processes === 3 ? 4 : 5,
    mix: processes > 1 && seed % 2 === 0,
    varied: true,
  });
}

/** Few stages, so quick to simulate, but with phases enough to outgrow the smallest memory limit. */
export const BULKY = `resource A, B, C, D, E
  process P {
    stage a uses A time erlang(40, 1)
    stage b uses B time erlang(40, 1)
    stage c uses C time erlang(40, 1.5)
    stage d uses D time erlang(40, 6)
    stage e uses E time erlang(40, 0.8)
    route a -> (d | c | b) -> e
    keep 2 routes
  }`;
