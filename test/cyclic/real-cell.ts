import { expect } from 'vitest';

/**
 * Runs an exported controller in a plant that is written down here afresh, from the system alone. It fails if an order
 * breaks a capacity, a setting or a round, or if the plant comes to a standstill. It takes no carriers.
 * @param stretch Gives the factor by which the next time is longer than planned.
 */
export function runCell(
  { createController },
  { resources, processes, round, mix },
  { jobs, stretch = () => 1, restartAt },
) {
  const [agenda, present, made, loads] = [[], new Map(), [], []];
  const [settings, changing] = [new Map(), new Set()];
  let [now, overstay] = [0, 0];
  const fresh = () => createController({ clock: () => now });
  let controller = fresh();
  const later = (time, action) => agenda.push({ at: now + time, action });
  const meanOf = (time) => time.value ?? time.mean ?? 0;
  const heldOf = (resource) =>
    [...present.values()].reduce(
      (sum, { stage }) => sum + (stage.needs.find((need) => need.resource === resource)?.amount ?? 0),
      0,
    );

  const take = (job, from, isUnloading = false) => {
    const { stage, finish } = present.get(job);
    expect(stage.name).toBe(from);
    expect(finish).toBeLessThanOrEqual(now);
    if (!isUnloading) overstay = Math.max(overstay, now - finish - (stage.wait ?? Infinity));
    present.delete(job);
  };
  const move = ({ job, process, from, to, finished }) => {
    if (from === null) loads.push(process);
    else take(job, from, to === null);
    if (to === null) made.push(now);
    else begin(process, { job, stage: to, finished });
  };
  const junction = ({ process, from, to }) => {
    for (const { job, stage } of from) take(job, stage);
    for (const part of to) begin(process, part);
  };
  const begin = (process, { job, stage: to, finished }) => {
    expect(present.has(job)).toBe(false);
    const stage = processes.find(({ name }) => name === process).stages.find(({ name }) => name === to);
    present.set(job, { stage, finish: finished ? now : Infinity });
    for (const { resource } of stage.needs)
      expect(heldOf(resource) + Number(changing.has(resource))).toBeLessThanOrEqual(resources[resource].capacity);
    for (const { resource, needs, leaves } of stage.settings ?? []) {
      if (settings.has(resource)) expect(settings.get(resource)).toBe(needs);
      settings.set(resource, leaves);
    }
    if (!finished)
      later(meanOf(stage.time) * stretch(), () => ((present.get(job).finish = now), controller.finished(job)));
  };
  const changeover = ({ resource: name, from, to, finished }) => {
    const resource = resources.findIndex((own) => own.name === name);
    const { settings: names, changeovers } = resources[resource];
    expect(heldOf(resource) + Number(changing.has(resource))).toBe(0);
    if (from !== null) expect(names[settings.get(resource)]).toBe(from);
    const time =
      from === null ? 0 : meanOf(changeovers.find((own) => names[own.from] === from && names[own.to] === to).time);
    settings.set(resource, names.indexOf(to));
    if (finished) return void expect(time).toBe(0);
    changing.add(resource);
    later(time * stretch(), () => (changing.delete(resource), controller.changedOver(name)));
  };
  const timer = ({ after }) => later(after, () => controller.timerEnded());
  const carryOut = (orders) =>
    orders.forEach((order) =>
      ({ move, fork: junction, join: junction, changeover, timer })[order.kind ?? 'move'](order),
    );

  carryOut(controller.start());
  for (let hasRestarted = false; made.length < jobs;) {
    expect(agenda.length, 'The plant stands still.').toBeGreaterThan(0);
    const [{ at, action }] = agenda.splice(
      agenda.indexOf(agenda.reduce((first, own) => (own.at < first.at ? own : first))),
      1,
    );
    now = at;
    carryOut(action());
    if (hasRestarted || !(made.length >= restartAt) || changing.size > 0) continue;
    const stored = JSON.parse(JSON.stringify(controller.jobs()));
    [controller, hasRestarted] = [fresh(), true];
    carryOut(controller.start(stored));
  }
  for (let first = 0; round && restartAt === undefined && first + round <= loads.length; first += round)
    processes.forEach(({ name }, process) =>
      expect(loads.slice(first, first + round).filter((own) => own === name)).toHaveLength(
        Math.round(round * mix[process]),
      ),
    );
  return { made, overstay };
}
