// Records what a release offers, and the files that it writes, in test/stored/VERSION. Copy the models there first.
//   node test/promises/record.js CHECKOUT_OF_THE_RELEASE, after building it
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { editorFacts, flagFacts, JOURNALS, libraryFacts, reportFacts, RUNS } from './facts.js';

const checkout = resolve(process.argv[2]);
const { version, bin } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const cwd = join('test/stored', version);
const run = (line) =>
  spawnSync(process.execPath, [join(checkout, bin.ras), ...line.split(' ')], { cwd, encoding: 'utf8' });

const facts = { library: await libraryFacts(checkout), editor: editorFacts(checkout), flags: await flagFacts(run) };
for (const command of Object.keys(RUNS)) facts[`ras ${command}`] = await reportFacts(command, run);
writeFileSync(join(cwd, 'facts.json'), `${JSON.stringify(facts, null, 1)}\n`);

for (const [journal, line] of Object.entries(JOURNALS)) run(`${line} --journal ${journal} --fresh`);
writeFileSync(join(cwd, 'thin-report.json'), run('thin cell.ras --json').stdout);
writeFileSync(join(cwd, 'controller.json'), run('export cell.ras --to json').stdout);
