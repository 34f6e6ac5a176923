const times = (count, line, separator = '\n') =>
  Array.from({ length: count }, (_, index) => line(index)).join(separator);

/** A valid flexible shop of about this many lines: 20 for each process, with all constructs in use. */
export function shop(lines) {
  const processes = Math.round(lines / 20);
  const machine = (process, stage) => `M${(process * 7 + stage * 3) % processes}`;
  const process = (index) => `resource M${index} capacity ${1 + (index % 3)}
process "Part ${index}" { // ${index}
${times(12, (stage) => `  stage op${stage} uses ${stage ? machine(index, stage) : `M${index} + Robot`} time ${stage % 4 ? `${1 + stage} min` : 'erlang(2, cycle)'}`)}
  route (op0 | op1) -> (op2 | op3) -> op4 -> (op5 | op6)
  route (op5 | op6) -> (op7 | op8) -> op9 -> (op10 | op11)
  keep 9 edges
  ${index % 5 ? 'limit 4' : 'pin op2 -> op4'}
}`;
  const mix = times(processes, (index) => `"Part ${index}" = ${1 + (index % 4)}`, ', ');
  return `param cycle = 90 s\nresource Robot\n${times(processes, process)}\nmix ${mix}\n`;
}

/** A process of `steps` choices between two stages, which has 2^steps plans. */
export function ladder(name, steps, rest = '', time = 1) {
  return `process ${name} {
${times(steps, (step) => `  stage a${step} uses A time ${time} stage b${step} uses B time ${time}`)}
  route ${times(steps, (step) => `(a${step} | b${step})`, ' -> ')}
  ${rest}
}\n`;
}

/** Models with 2^40 plans that make each check on plans work, with the codes that they get. */
export const MANY_PLANS = [
  { rest: '', codes: [] },
  { rest: 'keep 38 edges', codes: ['budget-too-small'] },
  { rest: 'keep 1099511627775 routes drop a7', codes: [] },
  { rest: 'keep 1099511627776 routes', codes: ['idle-budget'] },
  { rest: 'pin a3 pin b3 pin a20 -> b21 pin b39 keep 38 edges keep 2 routes', codes: ['budget-too-small'] },
  { rest: 'route a39 -> a0', codes: ['cycle'] },
  { rest: 'drop a20 drop b20', codes: ['no-plan'] },
  { rest: '', time: 0, codes: ['unbounded'] },
  { rest: '', other: ladder('Q', 40, '', 2), codes: ['starved'] },
].map(({ rest, time, other = '', codes }) => ({
  text: `resource A, B\n${ladder('P', 40, rest, time)}${other}`,
  codes,
}));

const STAGE = 'resource M process P { stage a uses M time';
const names = (count, stem, separator) => times(count, (index) => stem + index, separator);

/** Texts that are large in one way each, with the codes that they get. `n` scales them. */
export const EXTREMES = {
  'a file above the limit': [(n) => ' '.repeat(2 ** 21 + n), 'too-long'],
  'nested parentheses': [(n) => `${STAGE} ${'('.repeat(n)}1${')'.repeat(n)} }`, 'too-deep'],
  'a row of minus signs': [(n) => `${STAGE} ${'-'.repeat(n)}1 }`, 'too-deep'],
  'a long sum': [(n) => `${STAGE} ${'1+'.repeat(20_000 + n)}1 }`, 'too-long'],
  'opening braces': [(n) => `process P ${'{'.repeat(n)}`, 'syntax'],
  'opening quotes': [(n) => '« '.repeat(n), 'syntax'],
  'escaped quotes': [(n) => ' \\"'.repeat(n), 'syntax'],
  'a mistake on every line': [(n) => 'resource ;\n'.repeat(n), 'syntax'],
  'statements outside their process': [(n) => 'stage a\n'.repeat(n), 'syntax'],
  'statements inside a process': [(n) => `process P {\n${'resource A '.repeat(n)}}`, 'syntax'],
  prose: [(n) => 'Lorem ipsum dolor sit amet.\n'.repeat(n), 'syntax'],
  'a long name': [(n) => `resource M process P { stage a uses ${'M'.repeat(10 * n)} }`, 'unknown-name'],
  'many unknown names among many known': [
    (n) => `resource ${names(n, 'R', ',')} process P { stage a uses ${names(n, 'Q', '+')} }`,
    'unknown-name',
  ],
  'one name declared again and again': [(n) => `${STAGE} 1 ${'stage a uses M '.repeat(n)}}`, 'duplicate-name'],
  'a chain of parameters': [(n) => `${times(n, (i) => `param p${i} = p${i + 1}`)} param p${n} = 1 ${STAGE} p0 }`],
  'a circle of parameters': [(n) => `${times(n, (i) => `param p${i} = p${(i + 1) % n}`)} ${STAGE} p0 }`, 'bad-value'],
  'a sum of parameters': [
    (n) => `param t = ${names(n / 3, 'p', '+')} ${times(n / 3, (i) => `param p${i} = 1`)} ${STAGE} t }`,
  ],
  'a long cycle': [
    (n) => `process P { limit 1 ${names(n, 'stage s', ' ')} route ${names(n, 's', '->')} -> s0 }`,
    'cycle',
  ],
  'wide groups in many processes': [
    (n) =>
      times(n / 500, (i) => {
        const groups = ['a', 'b'].map((stem) => `(${names(400, stem, '|')})`).join('->');
        return `process P${i} { limit 1 ${names(400, 'stage a', ' ')} ${names(400, 'stage b', ' ')} route ${groups} }`;
      }),
    'too-many-edges',
  ],
  'a long line with scrap and rework': [
    (n) =>
      `process P { limit 1 start s0 ${names(n / 10, 'stage s', ' time 1 yield 99% ')} stage z
      ${times(n / 10 - 1, (i) => `chance s${i} -> s${i + 1} = 90%, s${i >> 1} = 10%`)} route s${n / 10 - 1} -> z }`,
  ],
  'many forks in a row': [
    (n) =>
      `process P { limit 1 stage z ${times(n / 50, (i) => `stage a${i} stage b${i} stage c${i}`)}
      route ${times(n / 50, (i) => `a${i} -> (b${i} & c${i})`, ' -> ')} -> z }`,
  ],
  'many processes without a mix': [
    (n) => `resource M ${times(n / 2, (i) => `process P${i} { stage a uses M time 1 }`)}`,
  ],
  'many processes with far pins': [
    (n) => `resource A, B ${times(n / 100, (i) => ladder(`P${i}`, 30, 'pin a1 pin b28 keep 50 edges'))}`,
  ],
};
