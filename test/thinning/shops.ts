import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A random flexible shop with a mix: each operation has a few machines, and most of the ways between them exist. */
export function randomShop(seed, { processes, operations, alternatives, machines, edges }) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const below = (limit) => uniformInt(generator, 0, limit - 1);
  const range = (length) => [...Array(length).keys()];
  const name = (operation, alternative) => `op${operation + 1}${'abcdefgh'[alternative]}`;
  const needs = () => [...new Set(range(below(4) === 0 ? 2 : 1).map(() => `R${1 + below(machines)}`))].join(' + ');
  const stagesOf = (operation) =>
    range(alternatives).map((own) => `stage ${name(operation, own)} uses ${needs()} time ${(2 + below(15)) / 4}`);
  const routesInto = (operation) =>
    range(alternatives).flatMap((from) =>
      range(alternatives)
        .filter((to) => to === from || below(3) > 0)
        .map((to) => `route ${name(operation - 1, from)} -> ${name(operation, to)}`),
    );
  const body = () => [...range(operations).flatMap(stagesOf), ...range(operations).slice(1).flatMap(routesInto)];
  const names = range(processes).map((process) => `P${process + 1}`);
  return [
    `resource ${range(machines).map((machine) => `R${machine + 1}`)}`,
    ...names.map((process) => `process ${process} {\n  ${body().join('\n  ')}\n  keep ${edges} edges\n}`),
    `mix ${names.map((process) => `${process} = ${1 + below(3)}`)}`,
  ].join('\n');
}
