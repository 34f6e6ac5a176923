import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runRas, scratchFolder } from '../support/command.js';

const TIDY = 'resource Öfen\nprocess P { stage a uses Öfen time 1 }\n';
const UNTIDY = 'resource   Öfen process P{stage a uses Öfen time 1}';
const BROKEN = 'resource A\nprocess P { stage a uses A  route a -> }\n';

/** Runs the command in a folder with these files. */
async function rasAmong(files, ...args) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content, { mode: 0o640 });
  return { ...(await runRas(args, { cwd })), read: (name) => readFileSync(join(cwd, name), 'utf8'), cwd };
}

describe('ras check', () => {
  test('names the file, place and code, and fails on an error', async () => {
    const run = await rasAmong({ 'a.ras': TIDY, 'b.ras': BROKEN }, 'check', 'a.ras', 'b.ras');
    expect(run.stdout).toBe(
      'b.ras:2:40: error: A route needs a stage after `->`. [syntax]\n2 files checked: 1 error, 0 warnings.\n',
    );
    expect(run.status).toBe(1);
  });

  test('passes with warnings, and reads standard input and --set', async () => {
    const input = 'param n = 0 resource A, B capacity n process P { stage a uses A }';
    const { status, stdout } = await runRas(['check', '-', '--json', '--set', 'n=2'], { input });
    expect(JSON.parse(stdout)).toMatchObject({ format: 1, diagnostics: [{ code: 'unused-resource', column: 25 }] });
    expect(status).toBe(0);
  });

  test('takes the flags that a script gives to every command', async () => {
    const flags = ['--max-memory', '1GB', '--threads', '1', '--no-estimate', '--supervisor'];
    expect((await runRas(['check', '-', ...flags, 'banker'], { input: TIDY })).status).toBe(0);
    expect((await runRas(['check', '-', ...flags, 'nobody'], { input: TIDY })).status).toBe(2);
  });

  test('sends a routing table to `ras import`', async () => {
    const run = await rasAmong({ 'a.csv': 'process,step,machine,time\nA,1,M,2\n' }, 'check', 'a.csv');
    expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining('`ras import`') });
  });

  test('reads a model however Windows saved it', async () => {
    const text = TIDY.replace('uses Öfen', 'uses Öfem').replaceAll('\n', '\r\n');
    const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le');
    const files = { bom: `\uFEFF${text}`, le: utf16(), be: utf16().swap16(), ansi: Buffer.from(text, 'latin1') };
    const { diagnostics } = JSON.parse((await rasAmong(files, 'check', '--json', ...Object.keys(files))).stdout);
    const message = 'There is no resource `Öfem`. Did you mean `Öfen`?';
    expect(diagnostics).toMatchObject(Object.keys(files).map((file) => ({ file, message, line: 2, column: 26 })));
  });

  test('has one sentence for each file that is no model, and goes on', async () => {
    const files = { empty: '', binary: Buffer.from([0x89, 0x50, 0, 0, 1]), huge: ' '.repeat(3e6) };
    const run = await rasAmong(files, 'check', '--json', ...Object.keys(files), 'missing', '.');
    const codes = JSON.parse(run.stdout).diagnostics.map(({ code }) => code);
    expect(codes).toEqual(['no-plan', 'not-text', 'too-long', 'unreadable', 'unreadable']);
    expect(run).toMatchObject({ status: 1, stderr: '' });
  });
});

describe('ras format', () => {
  const files = { tidy: TIDY, untidy: UNTIDY, broken: BROKEN };

  test('rewrites what needs it, and leaves a file with a syntax error alone', async () => {
    const run = await rasAmong(files, 'format', 'broken', 'tidy', 'untidy');
    expect(['broken', 'tidy', 'untidy'].map(run.read)).toEqual([BROKEN, TIDY, TIDY]);
    expect(statSync(join(run.cwd, 'untidy')).mode).toBe(statSync(join(run.cwd, 'tidy')).mode);
    expect(run).toMatchObject({ status: 1, stdout: 'Formatted untidy.\n' });
    expect(run.stderr).toContain('broken:2:40: error');
  });

  test('--check lists the files and changes none', async () => {
    const run = await rasAmong(files, 'format', '--check', 'tidy', 'untidy');
    expect(run).toMatchObject({ status: 1, stdout: 'untidy is not formatted.\n' });
    expect(run.read('untidy')).toBe(UNTIDY);
    expect(await rasAmong(files, 'format', '--check', 'tidy')).toMatchObject({ status: 0, stdout: '' });
  });

  test('goes from standard input to standard output', async () => {
    expect(await runRas(['format', '-'], { input: UNTIDY })).toMatchObject({ status: 0, stdout: TIDY });
  });

  test.each([
    ['a Windows code page', (text) => Buffer.from(`// \x80\x9c \xcf\xf0\xe8\xe2\xe5\xf2\n${text}`, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('keeps %s', async (_, saved) => {
    const { cwd } = await rasAmong({ model: saved(UNTIDY) }, 'format', 'model');
    expect(readFileSync(join(cwd, 'model'))).toEqual(saved(TIDY));
  });

  test("keeps a shared file's permissions", async () => {
    const file = join(scratchFolder(), 'shared.ras');
    writeFileSync(file, UNTIDY);
    chmodSync(file, 0o666);
    await runRas(['format', file]);
    expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual([TIDY, 0o666]);
  });
});
