#!/usr/bin/env node
import { explainFaults } from './faults.js';
import { runProgram } from './program.js';

explainFaults();
await runProgram(process.argv.slice(2));
