import type * as ast from '../generated/ast.js';
import { NO_SIGN } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

const USAGE = 'write `times fixed`';

/** It takes effect in times.ts, which works out every time of the model. */
export const timesStatement: Statement<ast.FixedTimes> = {
  keyword: 'times',
  isSingle: true,
  read(cursor) {
    cursor.skip(NO_SIGN);
    if (!cursor.keyword(['fixed'], /^(const|constant|deterministic|exact)$/))
      cursor.fail(`To make every plain time fixed, ${USAGE}. Without this line they are exponential.`);
  },
  usage: USAGE,
  help: {
    times: {
      meaning:
        'With `times fixed`, every plain time is fixed instead of exponential. A named distribution stays what it is.',
      example: 'times fixed',
    },
    fixed: {
      meaning: 'Plain times never vary. If no time is random, the best way to run the plant is a repeating schedule.',
      example: 'times fixed',
    },
  },
  snippet: () => 'times fixed',
};
