// Installs if the lock file is newer than node_modules, and builds either way.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
// `npm ci` ends with the `prepare` script, which builds.
execSync(isInstalled ? 'node scripts/build.js' : 'npm ci --include=dev', { stdio: 'inherit' });
