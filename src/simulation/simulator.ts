import FlatQueue from 'flatqueue';
import type { RunWatch } from '../logic/supervisors/supervisor.js';
import type { Need, SettingUse } from '../model/system.js';
import { emptyMarking } from '../plant/markings.js';
import { isScrapping, type Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { ANY, isChange, switchedResources, type SettingChange } from '../plant/settings.js';
import { OUTSIDE } from '../plant/stages.js';
import { ADMITS_ALL } from '../policy/admission.js';
import type { Floor, Policy } from '../policy/policy.js';
import { HashedCounts } from '../policy/state-cache.js';
import { stepsBetweenPolls, type Monitor } from '../runtime/monitor.js';
import { Refusal } from '../runtime/refusal.js';
import { Luck } from './controls/luck.js';
import { JobPool, type Job, type Observer } from './job.js';
import { Operations } from './operations.js';
import { OrderBook, type Arrivals } from './orders.js';
import { Random, STREAM, streamOf, type StreamKey } from './random.js';
import { Stocks } from './stocks.js';
import { Switchboard, type Changing, type Timeline } from './switchboard.js';

const STEPS_BETWEEN_POLLS = 2048;

function impossible({ id }: Move): Error {
  return new Error(`The policy asked for move ${id}, which is not possible.`);
}

export interface SimulatorOptions {
  /** Each stage draws from streams of its own under this key, so policies that share the key meet the same times. */
  key: StreamKey;
  /** Without it, `Floor.allows` looks at the capacities alone. */
  admission?: RunWatch;
  monitor?: Monitor;
  /** Without it, the supply of jobs is endless. */
  arrivals?: Arrivals;
}

/**
 * One run of a plant from the empty state. It makes the moves of the event table that a policy asks for, and the
 * immediate ones. In place of the table's timed events, it draws each operation's whole time from the true distribution.
 */
export class Simulator implements Floor, Timeline {
  now = 0;
  /** Ends of operations, phases and changeovers, failures, repairs and arrivals so far. */
  events = 0;
  jobCount = 0;
  inProcess = 0;
  awaitedMoves = 0;
  occupiedCount = 0;
  candidateCount = 0;
  observer: Observer | undefined = undefined;
  readonly jobs: Int32Array;
  readonly finished: Int32Array;
  readonly marking: HashedCounts;
  readonly occupied: Int32Array;
  readonly candidates: Int32Array;
  readonly free: Int32Array;
  readonly loaded: Float64Array;
  readonly inSystem: Int32Array;
  readonly admission: RunWatch;
  readonly orders: OrderBook | undefined;
  readonly luck: Luck;

  private readonly agenda = new FlatQueue<Job | (() => void)>();
  private readonly pool = new JobPool();
  private readonly stocks: Stocks;
  private readonly operations: Operations;
  private readonly switchboard: Switchboard | undefined;
  private readonly firstInLine: (Job | undefined)[];
  private readonly lastInLine: (Job | undefined)[];
  /** By stage: when the first in its line was finished. */
  private readonly waitingFrom: Float64Array;
  private readonly placeInOccupied: Int32Array;
  /** By stage: the moves of which one may follow at once from the end of its operation, and the lots to draw it by. */
  private readonly endings: ({ moves: Move[]; lots: Random | undefined } | undefined)[];
  private readonly readsPhases: boolean;
  private readonly monitor: Monitor | undefined;
  private readonly stepsBetweenPolls: number;
  /** By move: how many moves had been made when the supervisor last refused it. That holds until the next is made. */
  private readonly refusedAfter: Float64Array;
  private bookings = 0;
  private alarm: number | undefined = undefined;
  private isWaiting = false;
  private serials = 0;
  private steps = 0;

  constructor(
    readonly plant: Plant,
    readonly policy: Policy,
    { key, admission = ADMITS_ALL, monitor, arrivals }: SimulatorOptions,
  ) {
    const { stages, system, immediates } = plant;
    this.jobs = new Int32Array(stages.length);
    this.stocks = new Stocks(plant, !arrivals);
    this.candidates = this.stocks.enabled;
    this.finished = this.stocks.finished;
    this.occupied = new Int32Array(stages.length);
    this.placeInOccupied = new Int32Array(stages.length);
    this.free = this.stocks.free;
    this.loaded = new Float64Array(system.processes.length);
    this.inSystem = new Int32Array(system.processes.length);
    this.firstInLine = stages.map(() => undefined);
    this.lastInLine = stages.map(() => undefined);
    this.waitingFrom = new Float64Array(stages.length).fill(Infinity);
    this.marking = new HashedCounts(plant.places.map(({ most }) => most));
    emptyMarking(plant).forEach((tokens, place) => this.marking.add(place, tokens));
    this.readsPhases = policy.readsPhases === true;
    this.luck = new Luck(plant, arrivals !== undefined);
    this.operations = new Operations(plant, policy, key, this.marking, this.luck);
    this.switchboard = switchedResources(plant).length > 0 ? new Switchboard(plant, policy, key, this) : undefined;
    this.endings = stages.map((stage) => {
      const { moves, event } = immediates[stage.done] ?? {};
      const isDrawn = event && event.outcomes.length > 1;
      return moves && { moves, lots: isDrawn ? new Random([...key, STREAM.draws, ...streamOf(stage)]) : undefined };
    });
    this.refusedAfter = new Float64Array(plant.moves.length).fill(-1);
    this.monitor = monitor;
    this.stepsBetweenPolls = stepsBetweenPolls(STEPS_BETWEEN_POLLS, stages.length);
    this.admission = admission;
    admission.restart();
    this.orders = this.luck.orders = arrivals && new OrderBook(plant, arrivals, key, this, this.stocks, this.luck);
  }

  waitingSince(stage: number): number {
    return this.waitingFrom[stage];
  }

  allows(move: Move): boolean {
    if (this.refusedAfter[move.id] === this.bookings || !this.isPossible(move)) return false;
    if (this.admission.admits(move)) return true;
    this.refusedAfter[move.id] = this.bookings;
    return false;
  }

  isFree(resource: number): boolean {
    return this.free[resource] > 0;
  }

  settingOf(resource: number): number {
    return this.switchboard?.settings[resource] ?? ANY;
  }

  changing(): Changing[] {
    return [...(this.switchboard?.underWay ?? [])];
  }

  present(): Job[] {
    return this.pool.present();
  }

  at(time: number, action: () => void): void {
    this.agenda.push(action, time);
  }

  /** Runs until the clock shows `time`, or, if that comes first, until `events` have happened since the start. */
  runUntil(time: number, events = Infinity): void {
    const { agenda } = this;
    const hearsAllAtOnce = !this.policy.isDeployed;
    if (!this.isWaiting) this.dispatch();
    while (this.events < events) {
      const next = agenda.values[0];
      if (next > time) return void (this.now = Math.max(this.now, time));
      this.now = next;
      const last = next + next * this.operations.instantWidth;
      do {
        const due = agenda.pop() as Job | (() => void);
        this.events++;
        if (typeof due === 'function') due();
        else this.goOn(due);
      } while (hearsAllAtOnce && agenda.length > 0 && agenda.values[0] <= last);
      this.dispatch();
    }
  }

  private dispatch(): void {
    for (;;) {
      if (++this.steps === this.stepsBetweenPolls) {
        this.steps = 0;
        this.monitor?.throwIfInterrupted();
      }
      this.stocks.update();
      this.candidateCount = this.stocks.enabledCount;
      const decision = this.policy.decide(this);
      if (!decision) break;
      if (this.switchboard && isChange(decision)) this.changeOver(decision);
      else this.make(decision as Move);
    }
    const { wakeAt } = this.policy;
    if (wakeAt !== undefined && wakeAt !== this.alarm) this.setAlarm(wakeAt);
    if (this.orders ? this.inProcess === 0 && this.jobCount > 0 : this.agenda.length === 0) throw this.standstill();
    this.isWaiting = true;
  }

  private setAlarm(time: number): void {
    this.at((this.alarm = time), () => (this.alarm = undefined));
  }

  private standstill(): Error {
    if (this.plant.roundPlaces.length === 0 || this.jobCount > 0)
      return new Error('The policy waits, but no job is in process: the plant is deadlocked.');
    const message =
      'The policy will not load any of the jobs that the round still needs. Its `sequence` must fit the `round`.';
    return Refusal.because('bad-rules', message, this.plant.system.roundAt);
  }

  private isPossible(move: Move): boolean {
    return this.stocks.sufficeFor(move) && (move.unless === OUTSIDE || this.jobs[move.unless] === 0);
  }

  private make(move: Move): void {
    if (!this.isPossible(move)) throw impossible(move);
    const { from, leaves, process } = move;
    if (from === OUTSIDE) {
      this.loaded[process]++;
      this.count(process, 1);
    }
    const job = from === OUTSIDE ? this.pool.take(++this.serials, NaN) : this.takeFinished(from);
    if (this.orders && from === OUTSIDE) job.order = this.orders.take(process);
    const joined = leaves.length > 1 ? this.takeOtherParts(move) : undefined;
    this.book(move);
    const unmet = this.switchboard?.unmet(move);
    if (unmet) this.carryOnceMet(unmet, job, move, joined);
    else this.carry(job, move, joined);
  }

  // This method and the next hold the closures of `make`, which would otherwise allocate their scope for every move.
  private takeOtherParts({ leaves }: Move): Job[] {
    return leaves.slice(1).map((stage) => this.takeFinished(stage));
  }

  private carryOnceMet(unmet: SettingUse[], job: Job, move: Move, joined: Job[] | undefined): void {
    this.release(move.extra, -1);
    this.awaitedMoves++;
    let open = unmet.length;
    const goOn = (use: SettingUse) => {
      const change = this.switchboard?.towards(use);
      if (change) return this.time(change, () => goOn(use));
      if (--open > 0) return;
      this.release(move.extra, 1);
      this.awaitedMoves--;
      this.carry(job, move, joined);
    };
    unmet.forEach(goOn);
  }

  private changeOver(change: SettingChange): void {
    if (this.free[change.resource] === 0)
      throw new Error(`The policy changes resource ${change.resource} over, which is not free.`);
    this.stocks.addFree(change.resource, -1);
    this.time(change, () => this.stocks.addFree(change.resource, 1));
  }

  private release(needs: Need[], times: number): void {
    for (const { resource, amount } of needs) this.stocks.addFree(resource, times * amount);
  }

  private time(change: SettingChange, then: () => void): void {
    this.inProcess++;
    this.switchboard?.begin(change, (changing) => {
      this.inProcess--;
      this.observer?.changed?.(changing);
      then();
    });
  }

  private count(process: number, jobs: number): void {
    this.inSystem[process] += jobs;
    this.jobCount += jobs;
  }

  private takeFinished(stage: number): Job {
    const job = this.firstInLine[stage] as Job;
    this.putFirst(stage, job.behind);
    this.stocks.addFinished(stage, -1);
    if (this.readsPhases) this.marking.add(this.plant.stages[stage].finished, -1);
    return job;
  }

  private putFirst(stage: number, job: Job | undefined): void {
    this.firstInLine[stage] = job;
    this.waitingFrom[stage] = job ? job.finish : Infinity;
  }

  /** Makes the move in the logical state, which is all that policies see of it. */
  private book(move: Move): void {
    const { leaves, enters } = move;
    const { jobs, occupied, placeInOccupied } = this;
    this.bookings++;
    this.admission.follow(move, 1);
    for (let i = 0; i < leaves.length; i++) {
      if (--jobs[leaves[i]] > 0) continue;
      const last = occupied[--this.occupiedCount];
      occupied[(placeInOccupied[last] = placeInOccupied[leaves[i]])] = last;
    }
    for (let i = 0; i < enters.length; i++)
      if (jobs[enters[i]]++ === 0) occupied[(placeInOccupied[enters[i]] = this.occupiedCount++)] = enters[i];
  }

  private carry(job: Job, move: Move, joined?: Job[]): void {
    const { enters, from, to, process } = move;
    this.observer?.moved(job, move, this.now);
    this.orders?.follow(job, move, joined);
    this.switchboard?.follow(move);
    this.stocks.exchange(move);
    if (joined) for (let i = 0; i < joined.length; i++) this.absorb(job, joined[i]);
    if (from === OUTSIDE) job.loadedAt = this.now;
    if (from === OUTSIDE && this.plant.roundPlaces.length > 0) this.countInRound(process);
    if (to === OUTSIDE) {
      this.count(process, -1);
      if (isScrapping(move)) {
        // A round counts loads. If rules kept a mix of good jobs too, the two could ask for different processes.
        if (this.plant.roundPlaces.length === 0) this.loaded[process]--;
        this.policy.scrapped?.(process);
      }
      return this.pool.giveBack(job);
    }
    for (let i = 1; i < enters.length; i++) this.enter(this.partOf(job), enters[i]);
    this.enter(job, to);
  }

  private partOf({ serial, loadedAt, order }: Job): Job {
    const part = this.pool.take(serial, loadedAt);
    part.order = order && { ...order };
    return part;
  }

  /** The joined job has the number and the age of its lead part. */
  private absorb(job: Job, part: Job): void {
    this.observer?.joined?.(part, this.now);
    if (this.plant.stages[part.stage].isLead) [job.serial, job.loadedAt] = [part.serial, part.loadedAt];
    this.pool.giveBack(part);
  }

  private countInRound(process: number): void {
    const { places, roundPlaces } = this.plant;
    const add = (place: number | undefined, loads: number) => {
      if (place === undefined) return;
      this.marking.add(place, loads);
      this.release(places[place].holds, -loads);
    };
    add(roundPlaces[process], 1);
    if (roundPlaces.every((place) => place === undefined || this.marking.counts[place] === places[place].most))
      for (const place of roundPlaces) add(place, place === undefined ? 0 : -places[place].most);
  }

  private enter(job: Job, stage: number): void {
    job.stage = stage;
    const next = this.operations.begin(job, this.now);
    if (Number.isNaN(next)) return this.complete(job);
    this.inProcess++;
    this.agenda.push(job, next);
  }

  private goOn(job: Job): void {
    if (job.repair) this.observer?.repaired?.(job, job.repair);
    const next = this.operations.goOn(job, this.now);
    if (!Number.isNaN(next)) return this.agenda.push(job, next);
    this.inProcess--;
    this.complete(job);
  }

  private complete(job: Job): void {
    const { stage } = job;
    job.finish = this.now;
    const ending = this.endings[stage];
    const move = ending && (ending.lots ? this.drawn(stage, ending.moves, ending.lots) : ending.moves[0]);
    if (move) {
      this.book(move);
      return this.carry(job, move);
    }
    if (this.readsPhases) this.marking.add(this.plant.stages[stage].finished, 1);
    job.behind = undefined;
    if (this.finished[stage] === 0) this.putFirst(stage, job);
    else (this.lastInLine[stage] as Job).behind = job;
    this.lastInLine[stage] = job;
    this.stocks.addFinished(stage, 1);
  }

  /** Undefined if the job stays, as one that escapes being scrapped may. */
  private drawn(stage: number, moves: Move[], lots: Random): Move | undefined {
    const { done, finished } = this.plant.stages[stage];
    let lot = lots.uniform();
    this.luck.add(this.luck.sources.draws[stage], Number(lot < moves[0].odds) - moves[0].odds);
    for (let i = 0; i < moves.length; i++) if ((lot -= moves[i].odds) < 0) return moves[i];
    return done === finished ? moves[0] : undefined;
  }
}
