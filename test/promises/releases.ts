import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runRas } from '../support/command.js';

/** Each release that is recorded in test/stored. Its files are never changed. */
export const RELEASES = readdirSync('test/stored')
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .map((version) => {
    const cwd = join('test/stored', version);
    return {
      version,
      read: (file) => readFileSync(join(cwd, file), 'utf8'),
      run: (line, ...more) => runRas([...line.split(' '), ...more], { cwd }),
    };
  });
