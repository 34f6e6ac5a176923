import { netOf } from './cells.js';

// A brute force over single ticks of time, for the cells of cells.ts. It shares no code with the product. Each changeover
// is a decision of its own, and a state lists the age of every part. Feeders are loaded freely, and a state counts by how
// many loads each is behind the one that leads.

const MOST_STATES = 30_000;

/** Every state and step. With `batch`, only those jobs are loaded. Returns undefined if there are too many states. */
function graphOf({ capacities, processes, settings, changeover, fromXToY, rounds }, batch) {
  const [stages, moves, feeders] = [[], [], []];
  processes.forEach(({ steps }, process) => {
    const [net, first] = [netOf(steps), stages.length];
    const numbered = (own) => own.map((stage) => first + stage);
    stages.push(...net.stages.map((stage, own) => ({ ...stage, isLast: net.lasts.includes(own) })));
    for (const { from, to } of net.ways) moves.push({ process, from: numbered(from), to: numbered(to) });
    for (const last of numbered(net.lasts)) moves.push({ process, from: [last], to: [] });
    for (const firsts of net.feeders) {
      for (const stage of numbered(firsts)) moves.push({ process, from: [], to: [stage], feeder: feeders.length });
      feeders.push(process);
    }
  });
  const quota = batch ?? (rounds ? processes.map(({ weight }) => weight * rounds) : undefined);
  const using = (ages, resource) =>
    stages.reduce((sum, { uses }, stage) => sum + (uses.includes(resource) ? ages[stage].length : 0), 0);

  function moved(state, { process, from, to, feeder }) {
    if (!from.every((stage) => state.ages[stage][0] >= stages[stage].time)) return undefined;
    const ages = state.ages.map((own, stage) =>
      from.includes(stage) ? own.slice(1) : to.includes(stage) ? [...own, 0] : own,
    );
    let { setting } = state;
    for (const { uses, at } of to.map((stage) => stages[stage])) {
      if (uses.some((resource) => using(ages, resource) > capacities[resource])) return undefined;
      if ((uses.includes(0) && state.changing > 0) || (at && at[0] !== setting)) return undefined;
      if (at) setting = at[1];
    }
    const begun = Number(state.behind[feeder] === 0);
    const behind = state.behind.map(
      (loads, own) => loads + (feeders[own] === process ? begun : 0) - Number(own === feeder),
    );
    const present = state.present.map((jobs, own) => jobs + (own === process ? begun - Number(to.length === 0) : 0));
    if (present[process] > (processes[process].limit || Infinity)) return undefined;
    let loaded = state.loaded.map((jobs, own) => jobs + (own === process ? begun : 0));
    if (loaded.some((jobs, own) => jobs > quota[own])) return undefined;
    if (!batch && loaded.every((jobs, own) => jobs === quota[own])) loaded = loaded.map(() => 0);
    return { ...state, ages, behind, present, loaded, setting };
  }

  function* stepsFrom(state) {
    const { ages, changing, setting } = state;
    for (const move of moves) yield { next: moved(state, move), jobs: Number(move.to.length === 0) };
    for (const other of changing === 0 && using(ages, 0) === 0 ? settings.filter((own) => own !== setting) : [])
      yield {
        next: { ...state, setting: other, changing: (setting + other === 'xy' ? fromXToY : null) ?? changeover },
      };
    const limitOf = ({ time, wait, isLast }) => time + (isLast ? 0 : (wait ?? Infinity));
    if (stages.some((stage, index) => ages[index][0] >= limitOf(stage))) return;
    const older = stages.map((stage, index) =>
      ages[index].map((age) => (limitOf(stage) < Infinity ? age + 1 : Math.min(age + 1, stage.time))),
    );
    yield { next: { ...state, ages: older, changing: Math.max(0, changing - 1) }, ticks: 1 };
  }

  const [states, numbers, steps] = [[], new Map(), []];
  const numberOf = (state) => {
    const key = [state.ages.join(';'), state.behind, state.loaded, state.setting, state.changing].join('|');
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key);
  };
  const empty = {
    ages: stages.map(() => []),
    behind: feeders.map(() => 0),
    present: processes.map(() => 0),
    loaded: quota?.map(() => 0) ?? [],
    changing: 0,
  };
  const starts = (settings.length > 0 ? settings : ['']).map((setting) => numberOf({ ...empty, setting }));
  for (const [from, state] of states.entries()) {
    if (states.length > MOST_STATES) return undefined;
    for (const { next, jobs = 0, ticks = 0 } of stepsFrom(state))
      if (next) steps.push({ from, to: numberOf(next), jobs, ticks });
  }
  return { states, starts, steps };
}

/** The most jobs for each tick over all cycles, or 0 if no job can be made. */
export function bestThroughput(cell) {
  const graph = graphOf(cell);
  if (!graph) return undefined;
  let best = { jobs: 0, ticks: 1 };
  for (let better = best; better; better = betterCycle(graph, best)) best = better;
  return best.jobs / best.ticks;
}

function betterCycle({ states, steps }, best) {
  const [gains, causes] = [states.map(() => 0), states.map(() => undefined)];
  for (let hasRisen = true; hasRisen;) {
    hasRisen = false;
    for (const step of steps) {
      const gain = gains[step.from] + step.jobs * best.ticks - step.ticks * best.jobs;
      if (gain > gains[step.to]) [gains[step.to], causes[step.to], hasRisen] = [gain, step, true];
    }
    const seenFrom = states.map(() => -1);
    for (const first of states.keys()) {
      let state = first;
      for (; seenFrom[state] < 0 && causes[state]; state = causes[state].from) seenFrom[state] = first;
      if (seenFrom[state] !== first) continue;
      const cycle = { jobs: 0, ticks: 0 };
      for (let step = causes[state]; ; step = causes[step.from]) {
        cycle.jobs += step.jobs;
        cycle.ticks += step.ticks;
        if (step.from === state) return cycle;
      }
    }
  }
  return undefined;
}

/** The fewest ticks in which the jobs can be made, which is infinite if they cannot. */
export function shortestMakespan(cell, batch) {
  const graph = graphOf(cell, batch);
  if (!graph) return undefined;
  const { states, starts, steps } = graph;
  const times = states.map((_, state) => (starts.includes(state) ? 0 : Infinity));
  for (let hasFallen = true; hasFallen;) {
    hasFallen = false;
    for (const { from, to, ticks } of steps)
      if (times[from] + ticks < times[to]) [times[to], hasFallen] = [times[from] + ticks, true];
  }
  const isDone = ({ ages, loaded }) =>
    ages.flat().length === 0 && loaded.every((jobs, process) => jobs === batch[process]);
  return Math.min(...times.filter((_, state) => isDone(states[state])));
}
