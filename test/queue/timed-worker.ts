// `ras worker` with times of a test's choosing: node timed-worker.js FLAGS TIMES, both as JSON.
import { runWorker } from '../../src/cli/run-worker.js';

await runWorker(...process.argv.slice(2).map((text) => JSON.parse(text)));
