import { phasesOf } from '../../src/model/phases.js';

/**
 * Runs a regime from a state by its decisions alone, and solves the resulting Markov chain densely. It does not read
 * the event table's events, and it checks every move against the capacities and the supervisor.
 */
export function evaluateSeparately({ plant, supervisor, solution }, regime, startNode) {
  const { graph } = solution.policy;
  const phases = plant.stages.map(({ time }) => phasesOf(time, plant.system.phases));
  const states = [stateOf(plant, graph.markingOf(startNode ?? graph.empty))];
  const numbers = new Map([[JSON.stringify(states[0]), 0]]);
  const rows = [];
  const numberOf = (state) => {
    const key = JSON.stringify(state);
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key);
  };

  for (const state of states) {
    const row = { time: 0, next: [], departures: plant.system.processes.map(() => 0) };
    rows.push(row);
    for (const { move, probability } of regime.choicesAt(graph.nodeOf(markingOf(plant, state)))) {
      const events = move ? [moved(plant, supervisor, phases, state, move)] : completions(plant, phases, state);
      const rate = events.reduce((sum, event) => sum + event.rate, 0);
      if (rate === 0) throw new Error('The policy waits while nothing is in process.');
      if (!move) row.time += probability / rate;
      for (const event of events) {
        row.next.push([numberOf(event.after), (probability * event.rate) / rate]);
        if (event.departs !== undefined) row.departures[event.departs] += (probability * event.rate) / rate;
      }
    }
  }

  const visits = stationary(rows);
  const mean = (of) => rows.reduce((sum, row, i) => sum + visits[i] * of(row, states[i]), 0);
  const time = mean((row) => row.time);
  return {
    throughputs: plant.system.processes.map((_, process) => mean((row) => row.departures[process]) / time),
    jobs: plant.stages.map((_, stage) => mean((row, { jobs }) => row.time * jobs[stage]) / time),
    working: plant.stages.map((_, stage) => mean((row, { working }) => row.time * total(working[stage])) / time),
  };
}

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** By stage: all its jobs, and those in process by phase. */
export function stateOf({ stages }, marking) {
  const working = stages.map(({ phases }) => phases.map((place) => marking[place]));
  return { jobs: Int32Array.from(stages, ({ finished }, stage) => marking[finished] + total(working[stage])), working };
}

function markingOf({ places, stages }, { jobs, working }) {
  const marking = new Int32Array(places.length);
  stages.forEach(({ phases, finished }, stage) => {
    phases.forEach((place, phase) => (marking[place] = working[stage][phase]));
    marking[finished] = jobs[stage] - total(working[stage]);
  });
  return marking;
}

function moved(plant, supervisor, phases, state, { from, to, process }) {
  const after = structuredClone(state);
  if (from >= 0 && after.jobs[from]-- <= total(state.working[from]))
    throw new Error('The policy moves a job that is not finished.');
  after.jobs[to]++;
  plant.capacities.forEach((capacity, resource) => {
    const held = plant.stages.map(
      ({ holds }, stage) => after.jobs[stage] * (holds.find((need) => need.resource === resource)?.amount ?? 0),
    );
    if (total(held) > capacity) throw new Error('The policy exceeds a capacity.');
  });
  if (!supervisor.admits(after.jobs)) throw new Error('The policy defies the supervisor.');
  if (phases[to].length > 0) after.working[to][0]++;
  const departs = phases[to].length === 0 && plant.stages[to].isSink;
  if (departs) after.jobs[to]--;
  return { after, rate: 1, departs: departs ? process : undefined };
}

function completions(plant, phases, state) {
  return phases.flatMap((own, stage) =>
    own.flatMap(({ rate, onward }, phase) =>
      [true, false].flatMap((goesOn) => {
        const chance = state.working[stage][phase] * rate * (goesOn ? onward : 1 - onward);
        if (chance === 0) return [];
        const after = structuredClone(state);
        const departs = !goesOn && plant.stages[stage].isSink;
        after.working[stage][phase]--;
        if (goesOn) after.working[stage][phase + 1]++;
        if (departs) after.jobs[stage]--;
        return { after, rate: chance, departs: departs ? plant.stages[stage].process : undefined };
      }),
    ),
  );
}

/** Gauss-Jordan on the balance equations. They are singular, and this throws, if there are two closed classes. */
function stationary(rows) {
  const size = rows.length;
  const matrix = rows.map((_, i) => Float64Array.from({ length: size + 1 }, (_, j) => (i === j ? -1 : 0)));
  rows.forEach(({ next }, from) => next.forEach(([to, probability]) => (matrix[to][from] += probability)));
  matrix[0].fill(1);
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k; i < size; i++) if (Math.abs(matrix[i][k]) > Math.abs(matrix[pivot][k])) pivot = i;
    [matrix[k], matrix[pivot]] = [matrix[pivot], matrix[k]];
    if (Math.abs(matrix[k][k]) < 1e-13) throw new Error('The policy has several closed classes.');
    for (let i = 0; i < size; i++) {
      const factor = matrix[i][k] / matrix[k][k];
      if (i !== k && factor !== 0) for (let j = k; j <= size; j++) matrix[i][j] -= factor * matrix[k][j];
    }
  }
  return matrix.map((row, i) => row[size] / row[i]);
}
