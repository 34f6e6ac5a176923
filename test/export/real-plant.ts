import FlatQueue from 'flatqueue';
import { drawTime, Random } from '../../src/simulation/random.js';

/**
 * Runs an exported module as a user would, sharing nothing with the simulator but its random draws. The plant reports
 * the end of each operation, and starts a timer for each of a move's `phaseEnds`. It throws if a move does not fit the
 * capacities, or if nothing is left to happen. Gives the throughput, in all and by name, after a tenth of the jobs.
 */
export function runInPlant({ createController }, system, jobs, options = {}) {
  const random = new Random([11]);
  const controller = createController({ random: () => random.uniform(), ...options });
  const stageOf = (process, name) =>
    system.processes.find((own) => own.name === process).stages.find((own) => own.name === name);
  const free = system.resources.map(({ capacity }) => capacity);
  const agenda = new FlatQueue();
  const departures = [];
  let now = 0;

  const carryOut = (moves) => {
    for (const { job, process, from, to, finished, phaseEnds } of moves) {
      for (const { resource, amount } of from === null ? [] : stageOf(process, from).needs) free[resource] += amount;
      if (to === null) {
        departures.push({ process, now });
        continue;
      }
      const { needs, time } = stageOf(process, to);
      for (const { resource, amount } of needs)
        if ((free[resource] -= amount) < 0) throw new Error(`${process}.${to} does not fit.`);
      if (finished) continue;
      const length = drawTime(time, random);
      for (const end of phaseEnds) if (end < length) agenda.push(() => controller.phaseEnded(job), now + end);
      agenda.push(() => controller.finished(job), now + length);
    }
  };

  carryOut(controller.start());
  while (departures.length < jobs) {
    if (agenda.length === 0) throw new Error('The plant stands still.');
    now = agenda.peekValue();
    carryOut(agenda.pop()());
  }
  const measured = departures.slice(jobs / 10);
  const rateOf = (part) => part.length / (now - measured[0].now);
  const byProcess = system.processes.map(({ name }) => [name, rateOf(measured.filter((job) => job.process === name))]);
  return { total: rateOf(measured), byProcess: Object.fromEntries(byProcess) };
}
