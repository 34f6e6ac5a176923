import type { Check } from './check.js';
import { slipsOf } from './syntax.js';

export const notText: Check = {
  code: 'not-text',
  severity: 'error',
  isOfWriting: true,
  explanation: 'The file holds binary data. To make a model from a workbook, use `ras import`.',
  examples: [],
  find: (reading) => slipsOf(reading, 'not-text'),
};
