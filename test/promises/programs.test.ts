import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { editorFacts, flagFacts, libraryFacts, reportFacts, RUNS } from './facts.js';
import { RELEASES } from './releases.js';

describe.each(RELEASES)('a program written against $version keeps working', ({ read, run }) => {
  const promised = JSON.parse(read('facts.json'));
  const lost = (topic, today) => promised[topic].filter((fact) => !today.includes(fact));

  test("the library's exports, types and options are all there", async () => {
    expect(lost('library', await libraryFacts('.'))).toEqual([]);
  });

  test("the editor's commands and settings are all there", () => {
    expect(lost('editor', editorFacts('.'))).toEqual([]);
  });

  test('every command has its flags, and every flag its choices', async () => {
    expect(lost('flags', await flagFacts(run))).toEqual([]);
  });

  test.each(Object.keys(RUNS))('ras %s has its exit statuses, answers and fields', async (command) => {
    vi.stubEnv('XDG_STATE_HOME', scratchFolder());
    onTestFinished(() => vi.unstubAllEnvs());
    expect(lost(`ras ${command}`, await reportFacts(command, run))).toEqual([]);
  });
});
