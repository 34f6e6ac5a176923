import { MOST_CHARACTERS, MOST_OPERANDS } from '../limits.js';
import type { Check } from './check.js';
import { parseErrorsOf } from './syntax.js';

export const tooLong: Check = {
  code: 'too-long',
  severity: 'error',
  isSyntactic: true,
  explanation: `The file is larger than ${MOST_CHARACTERS / 2 ** 20} MB, or one statement has more than ${MOST_OPERANDS} numbers and parameters.`,
  examples: [],
  find: (reading) => parseErrorsOf(reading, 'too-long'),
};
