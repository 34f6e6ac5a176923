import { expect } from 'vitest';
import { describeMove } from '../../src/plant/names.js';
import { producingPlant } from '../../src/plant/plant.js';
import { OUTSIDE } from '../../src/plant/stages.js';
import { Random } from '../../src/simulation/random.js';
import { Simulator } from '../../src/simulation/simulator.js';
import { rulesCandidate, tableCandidate } from '../../src/analysis/exporting/candidates.js';
import { controllerModule } from '../../src/export/controller/module.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { environmentFor, solverOutcomeOf, systemOf } from '../support/models.js';

export function loadModule(text) {
  return import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`);
}

/**
 * Runs the simulator with nothing but an exported module to decide. The simulator throws at a move that is not possible
 * and at a deadlock. Gives the throughput, in all and by process.
 */
export function drive({ createController }, system, { events, tellPhases = true, selection, ...options }) {
  const plant = producingPlant(system, selection);
  const keyOf = ({ process, from, to }) => JSON.stringify([process, from, to]);
  const moves = new Map(plant.moves.map((move) => [keyOf(describeMove(plant, move)), move]));
  const random = new Random([7]);
  const controller = createController({ random: () => random.uniform(), ...options });
  const orders = controller.start();
  /** By the controller's number: the simulator's job, and the phase that the controller was last told. */
  const inProcess = new Map();
  const departures = system.processes.map(() => 0);
  let order;

  const policy = {
    readsPhases: tellPhases,
    decide({ now }) {
      // Time passes only after the answer was to wait.
      for (const [number, watched] of order ? [] : inProcess) {
        const { job, serial } = watched;
        if (job.serial !== serial || job.finish <= now) {
          inProcess.delete(number);
          orders.push(...controller.finished(number));
        } else for (; watched.phase < job.phase; watched.phase++) orders.push(...controller.phaseEnded(number));
      }
      // The simulator unloads by itself.
      do order = orders.shift();
      while (order?.to === null);
      return order ? moves.get(keyOf(order)) : null;
    },
  };
  const simulator = new Simulator(plant, policy, { key: [1] });
  const hasTies = plant.stages.some(({ time }) => time.kind === 'fixed');
  simulator.observer = {
    moved(job, move) {
      if (move.to === OUTSIDE) return void departures[move.process]++;
      // Both number the jobs as they are loaded, and move the one that has waited longest.
      if (job.serial !== order.job && !hasTies) expect(order.job).toBe(job.serial);
      if (!order.finished) inProcess.set(order.job, { job, serial: job.serial, phase: 0 });
    },
  };
  simulator.runUntil(Infinity, events);
  const byProcess = departures.map((jobs) => jobs / simulator.now);
  return { total: byProcess.reduce((sum, part) => sum + part), byProcess };
}

/** The controller for the rules, or else for the solver's table, without the simulation that gives it its figure. */
export async function unratedModuleOf(text, rules) {
  const [plant, context] = [producingPlant(systemOf(text)), await environmentFor()];
  const solved = rules
    ? { plant, supervisor: buildSupervisor(plant, plant.system.supervisors[0], context) }
    : (await solverOutcomeOf(text, { rules: 0 })).solved;
  const draft = rules
    ? rulesCandidate(rules, '', solved, context)
    : tableCandidate(solved.solution.policy, solved, context);
  const processes = plant.system.processes.map(({ name }) => ({ name }));
  return loadModule(controllerModule(draft.data({ processes }), 'not stated'));
}
