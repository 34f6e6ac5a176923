import { workerData } from 'node:worker_threads';
import { helpWithPasses } from '../control/kernel/machine.js';
import type { HelperJob } from '../runtime/context.js';

helpWithPasses(workerData as HelperJob);
