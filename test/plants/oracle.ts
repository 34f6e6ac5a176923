import loadHighs from 'highs';

// The best throughput of a described plant, by an LP over its Markov decision process. It shares nothing with the
// product. A job is `[process, stage, status]`, where the status is `work`, `done`, an outcome's number or `down R`.

let highs;

/** Undefined if the plant has too many states. */
export async function bestThroughput(plant, mostStates = 1200) {
  const start = { jobs: [], setting: 'x', isChanging: false, loads: plant.processes.map(() => 0) };
  const [states, numbers] = [[], new Map()];
  const numberOf = (state) => {
    const key = JSON.stringify({ ...state, jobs: state.jobs.map(String).sort() });
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key);
  };
  numberOf(start);
  const actions = [];
  for (const [from, state] of states.entries()) {
    if (from > mostStates) return undefined;
    for (const { time, outcomes } of actionsOf(plant, state))
      actions.push({ from, time, outcomes: outcomes.map((outcome) => ({ ...outcome, to: numberOf(outcome.state) })) });
  }

  let safe = actions;
  for (let size = 0; size !== safe.length;) {
    size = safe.length;
    const empties = new Set([...states.keys()].filter((state) => states[state].jobs.length === 0));
    for (let before = 0; before !== empties.size;) {
      before = empties.size;
      for (const { from, outcomes } of safe) if (outcomes.some(({ to }) => empties.has(to))) empties.add(from);
    }
    safe = safe.filter(({ from, outcomes }) => empties.has(from) && outcomes.every(({ to }) => empties.has(to)));
  }
  return solved(plant, safe, states.length);
}

async function solved({ processes, keeps }, actions, size) {
  const sum = (terms) =>
    terms
      .filter(([weight]) => weight !== 0)
      .map(([weight, x]) => `${weight < 0 ? '-' : '+'} ${Math.abs(weight)} x${x}`)
      .join(' ') || '0 x0';
  const made = (process) =>
    actions.map(({ outcomes }) => outcomes.reduce((total, { odds, good }) => total + (good === process ? odds : 0), 0));
  const gains = processes.map((_, process) => made(process));
  const balances = Array.from({ length: size }, () => new Map());
  actions.forEach(({ from, outcomes }, x) => {
    for (const { to, odds } of [{ to: from, odds: -1 }, ...outcomes])
      balances[to].set(x, (balances[to].get(x) ?? 0) + odds);
  });
  const rows = [
    ...balances
      .filter(({ size: terms }) => terms > 0)
      .map((terms) => `${sum([...terms].map(([x, weight]) => [Math.abs(weight) < 1e-14 ? 0 : weight, x]))} = 0`),
    `${sum(actions.map(({ time }, x) => [time, x]))} = 1000`,
    ...(keeps === 'mix'
      ? [
          `${sum(actions.map((_, x) => [gains[0][x] * processes[1].weight - gains[1][x] * processes[0].weight, x]))} = 0`,
        ]
      : []),
  ];
  const objective = sum(actions.map((_, x) => [gains.reduce((total, own) => total + own[x], 0), x]));
  highs ??= await loadHighs();
  return highs.solve(`Maximize\n ${objective}\nSubject To\n ${rows.join('\n ')}\nEnd`).ObjectiveValue / 1000;
}

function actionsOf(plant, state) {
  const { resources, processes, keeps, changeover } = plant;
  const stageOf = ([process, name]) => processes[process].stages.find((stage) => stage.name === name);
  const heldIn = (jobs, resource) => jobs.filter((job) => stageOf(job).uses.includes(resource)).length;
  const without = (jobs, job) => jobs.toSpliced(jobs.indexOf(job), 1);

  /** What the end of an operation can lead to, given the state without its job. */
  const ending = (rest, [process, name]) => {
    const { chances, ways } = processes[process];
    const staying = (status) => ({ ...rest, jobs: [...rest.jobs, [process, name, status]] });
    const outcomes = chances
      .find(({ stage }) => stage === name)
      ?.outcomes.map(({ odds }, status) => ({ odds, state: staying(status) })) ?? [
      ways.some(([from]) => from.includes(name))
        ? { odds: 1, state: staying('done') }
        : { odds: 1, state: rest, good: process },
    ];
    const good = stageOf([process, name]).yield;
    return [...outcomes.map((own) => ({ ...own, odds: good * own.odds })), { odds: 1 - good, state: rest }].filter(
      ({ odds }) => odds > 0,
    );
  };
  const moving = (process, taken, names, loads = state.loads) => {
    const [rest, entered] = [taken.reduce(without, state.jobs), names.map((name) => [process, name, 'work'])];
    const jobs = [...rest, ...entered];
    const fits = resources.every(
      ({ capacity }, resource) => heldIn(jobs, resource) + Number(resource === 0 && state.isChanging) <= capacity,
    );
    if (!fits || entered.some((job) => ![null, state.setting].includes(stageOf(job).setting))) return [];
    let outcomes = [{ odds: 1, state: { ...state, loads, jobs: rest } }];
    for (const job of entered) {
      const arriving = (own) =>
        stageOf(job).time > 0 ? [{ odds: 1, state: { ...own, jobs: [...own.jobs, job] } }] : ending(own, job);
      outcomes = outcomes.flatMap((first) =>
        arriving(first.state).map((next) => ({ ...next, odds: first.odds * next.odds })),
      );
    }
    return [{ time: 0, outcomes }];
  };

  const moves = processes.flatMap(({ starts, ways, chances, weight }, process) => {
    const find = (name, status) => state.jobs.find((job) => job[0] === process && job[1] === name && job[2] === status);
    const counted = state.loads.with(process, state.loads[process] + Number(keeps === 'round'));
    const loads = counted.every((jobs, own) => jobs === processes[own].weight) ? counted.map(() => 0) : counted;
    return [
      ...(counted[process] > weight ? [] : starts.flatMap((name) => moving(process, [], [name], loads))),
      ...ways.flatMap(([from, to]) =>
        from.every((name) => find(name, 'done'))
          ? moving(
              process,
              from.map((name) => find(name, 'done')),
              to,
            )
          : [],
      ),
      ...chances.flatMap(({ stage, outcomes }) =>
        outcomes.flatMap(({ next }, status) =>
          find(stage, status) ? next.flatMap((name) => moving(process, [find(stage, status)], [name])) : [],
        ),
      ),
    ];
  });
  if (changeover !== null && !state.isChanging && heldIn(state.jobs, 0) === 0)
    moves.push({
      time: 0,
      outcomes: [{ odds: 1, state: { ...state, isChanging: true, setting: state.setting === 'x' ? 'y' : 'x' } }],
    });

  const racing = state.jobs.flatMap((job) => {
    const rest = { ...state, jobs: without(state.jobs, job) };
    const becoming = (status, odds) => ({ odds, state: { ...rest, jobs: [...rest.jobs, job.with(2, status)] } });
    if (String(job[2]).startsWith('down'))
      return [becoming('work', 1 / resources[Number(job[2].slice(5))].breakdowns[1])];
    if (job[2] !== 'work') return [];
    const { uses, time } = stageOf(job);
    return [
      ...ending(rest, job).map((own) => ({ ...own, odds: own.odds / time })),
      ...uses.flatMap((resource) =>
        resources[resource].breakdowns ? becoming(`down ${resource}`, 1 / resources[resource].breakdowns[0]) : [],
      ),
    ];
  });
  if (state.isChanging) racing.push({ odds: 1 / changeover, state: { ...state, isChanging: false } });
  const rate = racing.reduce((total, { odds }) => total + odds, 0);
  return rate > 0
    ? [...moves, { time: 1 / rate, outcomes: racing.map((own) => ({ ...own, odds: own.odds / rate })) }]
    : moves;
}
