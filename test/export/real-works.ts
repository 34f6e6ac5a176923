import FlatQueue from 'flatqueue';
import { drawTime, Random } from '../../src/simulation/random.js';

function check(holds, fault) {
  if (!holds) throw new Error(fault);
}

/**
 * A plant with draws, scrap, breakdowns, parts, settings, carriers and rounds, written down afresh from the system. It
 * carries out an exported controller's orders, and throws at one that is not possible, or if it comes to a standstill.
 */
class Works {
  now = 0;
  agenda = new FlatQueue();
  /** By number: the process, the stage as written, what is held, and how far the operation has come. */
  parts = new Map();
  settings = new Map();
  changing = new Set();
  /** By process and first stage: how many parts have been loaded. */
  loads = [];
  good = [];

  constructor(system, controller, { seed = 1, isErratic = false }) {
    Object.assign(this, { system, controller, isErratic, random: new Random([seed]) });
  }

  later(time, action) {
    this.agenda.push(action, this.now + time);
  }

  /** An erratic plant keeps neither to the model's times nor to its odds. */
  timeOf(time) {
    return this.isErratic ? this.random.uniform() ** 4 : drawTime(time, this.random);
  }

  exponential(mean) {
    return this.timeOf({ kind: 'exponential', mean });
  }

  heldOf(resource) {
    const units = [...this.parts.values()].flatMap(({ holds }) => holds.filter((need) => need.resource === resource));
    return units.reduce((sum, { amount }) => sum + amount, Number(this.changing.has(resource)));
  }

  carryOut(orders) {
    for (const order of orders) {
      if (order.kind === 'changeover') this.changeOver(order);
      else if (Array.isArray(order.from)) this.junction(order);
      else this.move(order);
      this.system.resources.forEach(({ name, capacity, carrier }, resource) => {
        check(this.heldOf(resource) <= capacity, `${name} is overfull.`);
        check(!carrier || this.heldOf(`hands ${resource}`) <= carrier.hands, `${name} has no free hand.`);
      });
    }
  }

  locate(name, stageName) {
    const process = this.system.processes.find((own) => own.name === name);
    const index = process.stages.findIndex((own) => own.name === stageName);
    check(stageName === null || index >= 0, `${stageName} is no stage of the model.`);
    return { process, index, stage: process.stages[index] };
  }

  take(job, stageName) {
    const part = this.parts.get(job);
    check(part?.stage.name === stageName && part.isFinished, `Job ${job} is not finished at ${stageName}.`);
    this.parts.delete(job);
    return part;
  }

  move(order) {
    const { job, process: name, from, to, carried, scrapped = false } = order;
    const part = from === null ? undefined : this.take(job, from);
    const { process, index, stage } = this.locate(name, to);
    check(!part || part.isBad === scrapped, `Job ${job} is taken for what it is not.`);
    if (to === null) {
      check(scrapped || !process.edges.some(([tail]) => tail === part.index), `${from} is no last stage.`);
      return void (scrapped || this.good.push({ name, now: this.now }));
    }
    if (!part) {
      check(
        process.starts?.includes(index) ?? !process.edges.some(([, head]) => head === index),
        `${to} is not first.`,
      );
      this.loads.push({ name, to });
    } else if (!carried || carried.step === 'place') {
      const isJoined = process.junctions?.some((own) => own.from.includes(part.index) && own.to.includes(index));
      const isEdge = process.edges.some(([tail, head]) => tail === part.index && head === index);
      check(isEdge && !isJoined && (part.open?.includes(index) ?? true), `Job ${job} may not go to ${to}.`);
    }
    if (!carried || carried.step === 'arrive') return this.begin(order, { process, index, stage });
    const carrier = this.system.resources.findIndex((own) => own.name === carried.carrier);
    const { settings, carrier: times } = this.system.resources[carrier];
    const hand = { resource: `hands ${carrier}`, amount: 1 };
    const isHeld = carried.step === 'hold';
    const holds = isHeld ? [hand] : [hand, { resource: carrier, amount: 1 }, ...stage.needs];
    const position = settings.indexOf(this.system.resources[stage.needs[0].resource].name);
    const uses = isHeld ? [] : [{ resource: carrier, needs: position, leaves: position }];
    const step = { name: stage.name, needs: holds, settings: uses, time: times[carried.step] ?? { kind: 'instant' } };
    this.begin(order, { process, index, stage: step, open: part.open, isCarried: true });
  }

  junction({ process: name, from, to }) {
    const { process } = this.locate(name, null);
    const indexesOf = (side) => side.map(({ stage }) => this.locate(name, stage).index).join();
    const isWritten = (own) => own.from.join() === indexesOf(from) && own.to.join() === indexesOf(to);
    check(process.junctions.some(isWritten), 'The model has no such fork or join.');
    for (const { job, stage } of from) this.take(job, stage);
    for (const part of to) this.begin(part, this.locate(name, part.stage));
  }

  begin({ job, finished, phaseEnds }, place) {
    const { stage } = place;
    check(!this.parts.has(job), `The number ${job} is in use.`);
    const part = { ...place, holds: stage.needs, isFinished: false, isBad: false };
    this.parts.set(job, part);
    for (const { resource, needs, leaves } of stage.settings ?? []) {
      check((this.settings.get(resource) ?? needs) === needs, `${stage.name} finds the wrong setting.`);
      if (this.settings.has(resource)) this.settings.set(resource, leaves);
    }
    const isInstant = stage.time.kind === 'instant';
    check(isInstant || !finished, `${stage.name} takes time.`);
    if (finished) return void this.draw(part);
    this.work(job, part, isInstant ? 0 : this.timeOf(stage.time), [...phaseEnds], 0);
  }

  /** Goes on until the operation ends, a timer ends or a unit fails. `done` is the work so far. */
  work(job, part, length, timers, done) {
    const failures = part.holds.flatMap(({ resource, amount }) => {
      const { name, breakdowns } = this.system.resources[resource] ?? {};
      return breakdowns && length > 0 ? { name, ...breakdowns, after: this.exponential(breakdowns.mtbf / amount) } : [];
    });
    const [failure] = failures.sort((a, b) => a.after - b.after);
    const until = Math.min(length, timers[0] ?? Infinity);
    if (failure && done + failure.after < until) {
      return this.later(failure.after, () => {
        this.later(this.exponential(failure.mttr), () => {
          this.work(job, part, length, timers, done + failure.after);
          return this.controller.repaired(job);
        });
        return this.controller.failed(job, failure.name);
      });
    }
    this.later(until - done, () => {
      if (until < length) {
        this.work(job, part, length, timers.slice(1), until);
        return this.controller.phaseEnded(job);
      }
      const outcome = this.draw(part);
      return part.isBad ? this.controller.scrapped(job) : this.controller.finished(job, { outcome });
    });
  }

  draw(part) {
    const { process, index, stage, isCarried } = part;
    const { yield: good = 1 } = stage;
    part.isFinished = true;
    part.isBad = this.random.uniform() >= (this.isErratic && good > 0 && good < 1 ? 0.6 : good);
    const outcomes = !isCarried && process.chances?.find((own) => own.stage === index)?.outcomes;
    if (!outcomes) return undefined;
    let lot = this.random.uniform();
    const drawn = outcomes.find(({ odds }) => (lot -= this.isErratic ? 1 / outcomes.length : odds) < 0);
    part.open = (drawn ?? outcomes[0]).stages;
    return part.open.map((next) => process.stages[next].name).join(' or ');
  }

  changeOver({ resource: name, from, to, finished, phaseEnds = [] }) {
    const resource = this.system.resources.findIndex((own) => own.name === name);
    const { settings: names, changeovers } = this.system.resources[resource];
    check(from === null || names[this.settings.get(resource)] === from, `${name} is not in the setting ${from}.`);
    const direct = changeovers.find((own) => names[own.from] === from && names[own.to] === to);
    check(direct || from === null, `${name} cannot be changed from ${from} to ${to}.`);
    this.settings.set(resource, names.indexOf(to));
    if (finished) return check(!direct || direct.time.kind === 'instant', 'The changeover takes time.');
    check(this.heldOf(resource) === 0, `${name} is not free.`);
    this.changing.add(resource);
    const length = direct ? this.timeOf(direct.time) : 1;
    for (const end of phaseEnds) if (end < length) this.later(end, () => this.controller.phaseEnded(name));
    this.later(length, () => (this.changing.delete(resource), this.controller.changedOver(name)));
  }
}

/**
 * Runs the module until so many good jobs are made. Gives their throughput, in all and by name, and all the loads.
 * @param restartEvery After so many events, a new controller starts from the stored jobs of the last.
 */
export function runWorks({ createController }, system, { jobs, restartEvery = Infinity, data, ...options }) {
  const lots = new Random([3]);
  const fresh = () => createController({ random: () => lots.uniform(), data });
  const works = new Works(system, fresh(), options);
  works.carryOut(works.controller.start());
  for (let events = 1; works.good.length < jobs; events++) {
    check(works.agenda.length > 0, 'The plant stands still.');
    check(events < 2000 * jobs, 'The plant makes nothing.');
    works.now = works.agenda.peekValue();
    works.carryOut(works.agenda.pop()());
    if (events % restartEvery !== 0 || works.changing.size > 0) continue;
    const stored = JSON.parse(JSON.stringify(works.controller.jobs()));
    const listed = (parts) => JSON.stringify(parts.sort(([a], [b]) => a - b));
    const present = [...works.parts].map(([job, { stage, isFinished }]) => [job, stage.name, isFinished]);
    check(listed(stored.map(({ job, stage, finished }) => [job, stage, finished])) === listed(present), 'Wrong jobs.');
    works.controller = fresh();
    works.carryOut(works.controller.start(stored));
  }
  const rateOf = (name) => works.good.filter((job) => job.name === name).length / works.now;
  return { total: jobs / works.now, byProcess: system.processes.map(({ name }) => rateOf(name)), loads: works.loads };
}
