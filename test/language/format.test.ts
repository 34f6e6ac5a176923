import { expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';

test('puts one statement on a line, and aligns neighbouring stages', () => {
  expect(
    formatModel(`

param   t=-2*( 1+-3 )/4 resource A,"CNC 3"capacity 2
process P{stage a uses A+2*"CNC 3"time 4min stage "long one" time erlang (3,t*s) stage 焼成 uses A rate 12 / h


  stage x route(a|焼成)->x
        limit 1}process Q{stage a uses A}supervisor banker|run (A<"CNC 3")`),
  ).toBe(`param t = -2 * (1 + -3) / 4
resource A, "CNC 3" capacity 2
process P {
  stage a          uses A + 2 * "CNC 3" time 4 min
  stage "long one"                      time erlang(3, t * s)
  stage 焼成       uses A               rate 12/h

  stage x
  route (a | 焼成) -> x
  limit 1
}

process Q { stage a uses A }
supervisor banker | run(A < "CNC 3")
`);
});

test('keeps comments where they are, and aligns those of stages', () => {
  expect(
    formatModel(`/* A cell,
   on two lines. */
process P {   // opens
// first
stage a uses A time 1// one
stage bb uses /* only */ B time 10   // two
route a // from
-> bb
     // last
} // closes
// end`),
  ).toBe(`/* A cell,
   on two lines. */
process P { // opens
  // first
  stage a  uses A            time 1  // one
  stage bb uses /* only */ B time 10 // two
  route a // from
    -> bb
  // last
} // closes

// end
`);
});

test('keeps long routes and lists broken where they were', () => {
  expect(formatModel('resource A,\nB\ncapacity\n2 process P {\nroute a ->\nb\n-> c }')).toBe(
    'resource A,\n  B capacity 2\nprocess P {\n  route a ->\n    b\n    -> c\n}\n',
  );
});

test('keeps a byte-order mark and the line ending', () => {
  expect(formatModel('\uFEFFresource  A // a\r\nresource B')).toBe('\uFEFFresource A // a\r\nresource B\r\n');
});

test('does not take names for keywords', () => {
  expect(formatModel('process process {\nstage time uses uses time time\nstage stage uses time rate rate\n}')).toBe(
    'process process {\n  stage time  uses uses time time\n  stage stage uses time rate rate\n}\n',
  );
});

test('one very long cell does not push the others along', () => {
  const long = 'x'.repeat(60);
  expect(formatModel(`process P {\nstage a uses ${long} time 1\nstage b uses B time 1\n}`)).toContain('uses B time 1');
});

test('refuses a text with a syntax error', () => {
  expect(() => formatModel('process P { route a -> }')).toThrow('A route needs a stage after `->`.');
});
