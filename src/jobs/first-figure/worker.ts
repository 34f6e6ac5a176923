// The script of a `Forerunner`'s thread. Each call gives the next figure.
import { firstFigures, type FirstFigure, type FirstFigureRequest } from '../../analysis/first-figure.js';
import { inlineExecutor } from '../../runtime/executor.js';
import { createContext } from '../context.js';
import { serveCalls } from '../threads/serve-calls.js';

const MOST_SECONDS = 60;

let figures: Iterator<FirstFigure, undefined> | undefined;

serveCalls(async (request: FirstFigureRequest | null) => {
  if (request) {
    const context = await createContext({ maxMemory: request.options.maxMemory, timeLimit: MOST_SECONDS, threads: 1 });
    figures = firstFigures(request, { ...context, executor: inlineExecutor(context) });
  }
  return figures?.next().value;
});
