import { workerData } from 'node:worker_threads';
import { helpSweep } from '../control/kernel/machine.js';
import type { HelperJob } from '../runtime/context.js';

helpSweep(workerData as HelperJob);
