import { explainFaults } from './faults.js';
import { runProgram } from './program.js';

explainFaults();
void runProgram(process.argv.slice(2));
