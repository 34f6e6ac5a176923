import { phasesOf } from '../../src/model/phases.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * The throughput by process of rules as a report states them, read as docs/rules.md defines them, for each closed
 * class that the empty system can reach. It has its own states, supervisor and solver, and shares only the model.
 */
export function followRules(system, rules) {
  const shop = shopOf(system);
  const decide = decider(shop, rules);
  const states = [];
  const numbers = new Map();
  const events = [];
  const settle = (state, departures) => {
    for (let move = decide(state); move; move = decide(state)) {
      if (move.from) state.counts[move.from.index][move.from.phases.length]--;
      else state.turn = (state.turn + 1) % decide.turns;
      if (move.to.phases.length > 0 || move.to.next.length > 0) state.counts[move.to.index][0]++;
      else departures.push(move.to.process);
    }
    const key = JSON.stringify(state);
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key);
  };
  // By stage: the jobs in each phase, and then the finished ones.
  settle({ turn: 0, counts: shop.stages.map(({ phases }) => [...phases, 0].fill(0)) }, []);
  for (const state of states) {
    const own = completions(shop, state);
    events.push(own.map(({ after, rate, departures }) => ({ to: settle(after, departures), rate, departures })));
  }
  return closedClasses(events).map((members) => {
    const shares = stationary(members, events);
    const rateOf = (name) => (state) =>
      shares[state] *
      sum(events[state].map(({ rate, departures }) => rate * departures.filter((p) => p === name).length));
    return Object.fromEntries(system.processes.map(({ name }) => [name, sum(members.map(rateOf(name)))]));
  });
}

function shopOf(system) {
  const stages = [];
  for (const { name: process, stages: own, edges } of system.processes) {
    const made = own.map(({ name, needs, time }, local) => {
      return { process, name, needs, phases: phasesOf(time, system.phases), index: stages.length + local };
    });
    made.forEach((stage, local) => {
      stage.next = edges.filter(([from]) => from === local).map(([, to]) => made[to]);
      stage.next.sort((a, b) => a.index - b.index);
    });
    stages.push(...made);
  }
  const depth = (stage) => 1 + Math.max(0, ...stages.filter(({ next }) => next.includes(stage)).map(depth));
  const advances = stages
    .toSorted((a, b) => depth(b) - depth(a))
    .flatMap((from) => from.next.map((to) => ({ from, to })));
  const loads = stages.filter((stage) => depth(stage) === 1).map((to) => ({ to }));
  const held = (jobs, resource) =>
    sum(stages.map(({ needs }, i) => jobs[i] * (needs.find((need) => need.resource === resource)?.amount ?? 0)));
  const fits = (jobs) =>
    system.resources.every(({ capacity }, resource) => held(jobs, resource) <= capacity) &&
    system.processes.every(
      ({ name, limit }) => sum(jobs.filter((_, i) => stages[i].process === name)) <= (limit ?? Infinity),
    );
  const after = (jobs, { from, to }) => jobs.map((n, i) => n - Number(i === from?.index) + Number(i === to?.index));
  const exits = [...stages.filter(({ next }) => next.length === 0).map((from) => ({ from })), ...advances];
  const known = new Map();
  const isSafe = (jobs) => {
    const key = jobs.join();
    if (!known.has(key)) {
      const leadsOut = (move) => jobs[move.from.index] > 0 && isSafe(after(jobs, move));
      known.set(key, fits(jobs) && (sum(jobs) === 0 || exits.some(leadsOut)));
    }
    return known.get(key);
  };
  return { system, stages, moves: [...advances, ...loads], admits: (jobs, move) => isSafe(after(jobs, move)) };
}

function decider({ system, stages, moves, admits }, rules) {
  const sequence = rules.find(({ kind }) => kind === 'sequence')?.processes;
  const is = ({ from, to }, step) =>
    to.process === step.process && (from?.name ?? null) === step.from && to.name === step.to;
  const counted = (count, stage, own) => {
    if (count.of === 'resource')
      return stage.needs.some(({ resource }) => system.resources[resource].name === count.resource) ? sum(own) : 0;
    if ((count.process ?? stage.process) !== stage.process || (count.stage ?? stage.name) !== stage.name) return 0;
    return sum(count.of === 'working' ? own.slice(0, -1) : count.of === 'finished' ? own.slice(-1) : own);
  };

  function decide({ counts, turn }) {
    const isTrue = ({ count, is, jobs }) => {
      const present = sum(stages.map((stage) => counted(count, stage, counts[stage.index])));
      return is === 'at-most' ? present <= jobs : present >= jobs;
    };
    const active = rules.filter((rule) => rule.while?.every(isTrue));
    const possible = moves.filter(
      (move) =>
        (move.from ? counts[move.from.index].at(-1) > 0 : !sequence || sequence[turn] === move.to.process) &&
        admits(counts.map(sum), move),
    );
    const allowed = possible.filter((move) => !active.some((rule) => rule.kind === 'hold' && is(move, rule.move)));
    const standsBack = (move) =>
      active.some((rule) => rule.kind === 'prefer' && is(move, rule.over) && allowed.some((one) => is(one, rule.move)));
    const isWorking = counts.some((own) => sum(own) > own.at(-1));
    return allowed.find((move) => !standsBack(move)) ?? allowed[0] ?? (isWorking ? undefined : possible[0]);
  }
  return Object.assign(decide, { turns: sequence?.length ?? 1 });
}

function completions({ stages }, state) {
  return stages.flatMap(({ phases, next, index, process }) =>
    phases.flatMap(({ rate, onward }, phase) =>
      [phase + 1, phases.length].flatMap((target, ends) => {
        const chance = state.counts[index][phase] * rate * (ends ? 1 - onward : onward);
        if (chance === 0) return [];
        const after = { turn: state.turn, counts: state.counts.map((own) => [...own]) };
        const departs = ends && next.length === 0;
        after.counts[index][phase]--;
        if (!departs) after.counts[index][target]++;
        return { after, rate: chance, departures: departs ? [process] : [] };
      }),
    ),
  );
}

function closedClasses(events) {
  const forwards = events.map((own) => own.map(({ to }) => to));
  const backwards = events.map(() => []);
  forwards.forEach((targets, from) => targets.forEach((to) => backwards[to].push(from)));
  const reach = (start, links) => {
    const found = new Set([start]);
    for (const state of found) for (const other of links[state]) found.add(other);
    return found;
  };
  const classes = [];
  const open = new Set(events.keys());
  for (let state = 0; state !== undefined;) {
    const [ahead, behind] = [[...reach(state, forwards)], reach(state, backwards)];
    const beyond = ahead.findLast((other) => !behind.has(other));
    if (beyond === undefined) classes.push(ahead);
    if (beyond === undefined) for (const other of behind) open.delete(other);
    state = beyond ?? [...open][0];
  }
  return classes;
}

/** Shares of time, by the power method on the lazy jump chain. */
function stationary(members, events) {
  const rates = events.map((own) => sum(own.map(({ rate }) => rate)));
  const visits = new Float64Array(events.length);
  for (const state of members) visits[state] = 1 / members.length;
  for (let change = 1; change > 1e-13;) {
    const next = visits.map((share) => share / 4);
    for (const state of members)
      for (const { to, rate } of events[state]) next[to] += (0.75 * visits[state] * rate) / rates[state];
    change = sum(next.map((share, state) => Math.abs(share - visits[state])));
    visits.set(next);
  }
  const times = visits.map((share, state) => share / rates[state]);
  const total = sum(times);
  return times.map((time) => time / total);
}
