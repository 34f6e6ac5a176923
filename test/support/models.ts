import { readFileSync } from 'node:fs';
import { runAnalysis } from '../../src/analysis/run.js';
import { createContext } from '../../src/jobs/context.js';
import { compile } from '../../src/language/compile.js';
import { inlineExecutor } from '../../src/runtime/executor.js';
import { solveWithoutTrial } from '../../src/analysis/solve.js';

/** The text of a model in test/models. */
export function model(name) {
  return readFileSync(`test/models/${name}.ras`, 'utf8');
}

export function systemOf(text, options = {}) {
  const { system, diagnostics } = compile(text, options);
  if (!system) throw new Error(`${diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n')}\n${text}`);
  return system;
}

export async function environmentFor(options = {}, watch = {}) {
  const context = await createContext(options, watch);
  return { ...context, executor: inlineExecutor(context) };
}

/** Runs an analysis on this thread, and gives its report and its solution. */
export async function outcomeOf(analysis, text, options = {}, watch = {}) {
  return runAnalysis({ analysis, system: systemOf(text, options), options }, await environmentFor(options, watch));
}

export async function analyse(analysis, text, options = {}, watch = {}) {
  return (await outcomeOf(analysis, text, options, watch)).report;
}

/** The solver's own outcome. It spares a test of the solver the simulation that `solve` adds for fitted times. */
export async function solverOutcomeOf(text, options = {}) {
  return solveWithoutTrial(systemOf(text, options), options, await environmentFor(options));
}
