import { MOST_NESTING } from '../limits.js';
import type { Check } from './check.js';
import { slipsOf } from './syntax.js';

export const tooDeep: Check = {
  code: 'too-deep',
  severity: 'error',
  isOfWriting: true,
  explanation: `Parentheses and minus signs are nested more than ${MOST_NESTING} deep. Name the inner part with \`param\`.`,
  examples: [],
  find: (reading) => slipsOf(reading, 'too-deep'),
};
