import { MOST_NESTING } from '../limits.js';
import type { Check } from './check.js';
import { parseErrorsOf } from './syntax.js';

export const tooDeep: Check = {
  code: 'too-deep',
  severity: 'error',
  isSyntactic: true,
  explanation: `Parentheses and minus signs are nested more than ${MOST_NESTING} deep. Name the inner part with \`param\`.`,
  examples: [],
  find: (reading) => parseErrorsOf(reading, 'too-deep'),
};
