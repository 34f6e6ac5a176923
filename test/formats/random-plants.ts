import fc from 'fast-check';
import { compile } from '../../src/language/compile.js';

const stage = fc.record({
  uses: fc.uniqueArray(fc.nat(4), { minLength: 1, maxLength: 2 }),
  time: fc.constantFrom('1', '2.5', '0.3', 'erlang(2, 1)'),
});
const branches = fc.array(fc.array(stage, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 3 });
const block = fc.record({
  kind: fc.constantFrom('choice', 'fork', 'rework', 'split', 'scrap'),
  branches,
  last: stage,
  odds: fc.constantFrom(['95%', '5%'], ['1/3', '2/3'], ['0.5', '0.5'], ['1/701', '700/701']),
  good: fc.constantFrom('', '', ' yield 98%', ' yield 0.7'),
});
const process = fc.record({
  feeders: fc.option(branches, { freq: 2 }),
  first: stage,
  blocks: fc.array(block, { minLength: 1, maxLength: 2 }),
  limit: fc.constantFrom(0, 1, 2),
});

/** Small valid models, as text, that mix chance, loops, scrap, breakdowns, forks, joins and feeders. */
export function randomPlants({ hasLosses = true } = {}) {
  const resource = fc.record({ capacity: fc.constantFrom(1, 2, 2, 3), fails: fc.boolean() });
  return fc
    .tuple(fc.array(resource, { minLength: 5, maxLength: 5 }), fc.array(process, { minLength: 1, maxLength: 2 }))
    .map(([resources, processes]) =>
      [
        ...resources.map(
          ({ capacity, fails }, index) =>
            `resource R${index} capacity ${capacity}${fails && hasLosses ? ` mtbf ${40 + index} mttr 0.7` : ''}`,
        ),
        ...processes.map((own, index) => `process P${index} {\n${linesOf(own, hasLosses).join('\n')}\n}`),
      ].join('\n'),
    )
    .filter(
      (text) =>
        text.match(/^stage/gm).length <= 12 && compile(text).diagnostics.every(({ severity }) => severity !== 'error'),
    );
}

function linesOf({ feeders, first, blocks, limit }, hasLosses) {
  const [stages, ways] = [[], []];
  const add = ({ uses, time }, good = '') =>
    `s${stages.push(`stage s${stages.length} uses ${uses.map((own) => `R${own}`).join(' + ')} time ${time}${hasLosses ? good : ''}`) - 1}`;
  const chains = (lists) => {
    const names = lists.map((list) => list.map((own) => add(own)));
    for (const chain of names) if (chain.length > 1) ways.push(`route ${chain.join(' -> ')}`);
    return [names.map((chain) => chain[0]), names.map((chain) => chain.at(-1))];
  };
  const [firsts, fed] = feeders ? chains(feeders) : [];
  let at = add(first, blocks[0].good);
  const starts = firsts ?? [at];
  if (fed) ways.push(`route (${fed.join(' & ')}) -> ${at}`);
  for (const { kind, branches: lists, last, odds, good } of blocks) {
    const [heads, tails] = kind === 'scrap' ? [] : chains(lists);
    const next = add(last, good);
    const sign = kind === 'fork' ? ' & ' : ' | ';
    const group = (names) => `(${names.join(sign)})`;
    if (kind === 'rework')
      ways.push(`chance ${at} -> ${next} = ${odds[0]}, ${group(heads)} = ${odds[1]}`, `route ${group(tails)} -> ${at}`);
    else if (kind === 'split')
      ways.push(
        `chance ${at} -> ${heads[0]} = ${odds[0]}, ${group(heads.slice(1))} = ${odds[1]}`,
        `route ${group(tails)} -> ${next}`,
      );
    else if (kind === 'scrap')
      ways.push(`chance ${at} -> ${next} = ${odds[0]}, ${add(lists[0][0], ' yield 0')} = ${odds[1]}`);
    else ways.push(`route ${at} -> ${group(heads)}`, `route ${group(tails)} -> ${next}`);
    at = next;
  }
  const needsStart = !feeders && blocks[0].kind === 'rework';
  return [
    ...stages,
    ...(needsStart ? [`start ${starts.join(', ')}`] : []),
    ...ways,
    ...(limit ? [`limit ${limit}`] : []),
  ];
}
