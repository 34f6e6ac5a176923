import { expect, test } from 'vitest';
import { importWithQuestions } from '../../src/import/import.js';
import { workbook } from './workbooks.js';

const ROWS = [
  ['Part', 'Op', 'Machine', 'Time'],
  ['A', 1, 'M', 2],
];

test('each meaning of a shared step is an answer that gives a model of its own', () => {
  const content = Buffer.from('Part,Op,Description,Machine,Time\nA,1,Cut,M,2\nA,1,Bend,N,2\nA,2,Fit,B,1');
  const [{ answers }] = importWithQuestions(content, {}).questions;
  const signs = answers.map(({ options }) => /"1 M" (\S+) "1 N"/.exec(importWithQuestions(content, options).text)[1]);
  expect(signs).toEqual(['|', '->', '&']);
});

test.each([
  ['Which column gives the resource?', 'Part,Op,Gadget,Time\nA,1,M,2'],
  ['Which column gives the time?', 'Part,Op,Machine,Time,Duration\nA,1,M,2,3'],
  ['Which column gives the step?', 'Part,Krok,Machine,Time\nA,2,M,2\nA,1,N,2'],
  ['Which decimal mark', 'Part,Op,Machine,Time\nA,1,M,"1,250"'],
  ['What do rows that share a step mean?', 'Part,Op,Description,Machine,Time\nA,1,Cut,M,2\nA,1,Bend,N,2'],
  ['what is each time for?', 'Part,Op,Machine,Time,Batch size\nA,1,M,2,20'],
  ['Which of these is spelt', Buffer.from('Part,Op,Machine,Time\nA,1,Pi\xb3a,2', 'latin1')],
  ['Which sheet', workbook({ name: 'North', rows: ROWS }, { name: 'South', rows: ROWS })],
  ['What is this file?', '1 2\n1 1 1 7\n'],
])('for the editor, "%s" is a question that an answer settles, and no message names a flag', (text, content) => {
  const { diagnostics, questions } = importWithQuestions(Buffer.from(content), {});
  expect(questions.map((question) => question.text)).toEqual([expect.stringContaining(text)]);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.not.stringContaining('--')]);
  const { options } = questions[0].answers.find((answer) => Object.keys(answer.options).length > 0);
  expect(importWithQuestions(Buffer.from(content), options)).toMatchObject({ text: expect.any(String), questions: [] });
});
