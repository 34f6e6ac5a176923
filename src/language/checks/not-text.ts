import type { Check } from './check.js';
import { parseErrorsOf } from './syntax.js';

export const notText: Check = {
  code: 'not-text',
  severity: 'error',
  isSyntactic: true,
  explanation: 'The file holds binary data. To make a model from a workbook, use `ras import`.',
  examples: [],
  find: (reading) => parseErrorsOf(reading, 'not-text'),
};
