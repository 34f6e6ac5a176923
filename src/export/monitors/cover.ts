import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Row, Term } from '../../lp/program.js';
import type { Context } from '../../runtime/context.js';
import { attempt, EFFORT_PER_SECOND, EffortBudget, type Spend } from '../../runtime/effort.js';
import { counted } from '../../wording/numbers.js';
import { isWithin, membersOf, only, type Separation, type Separator, type StateSet } from './separator.js';

/** What each step may spend: the first cover, a short search for the least one, more covers, and a longer search. */
const EFFORT = { first: 30, glance: 0.4, orders: 3, proof: 3 };
const MOST_ORDERS = 40;
/** The sets times the states of the largest covering program. */
const LARGEST_COVERING = 20_000;

/** Groups of the unsafe states, each of which one constraint can refuse. */
export interface Cover {
  groups: Separation[];
  /** No cover of these states has fewer groups. */
  atLeast: number;
}

/** Each of the states must be separable by itself, and the separator must know that. */
export function leastCover(separator: Separator, states: StateSet, context: Context): Cover {
  const search = new CoverSearch(separator, states, context);
  const within = (seconds: number, work: (spend: Spend) => void) => {
    const budget = new EffortBudget(context, seconds * EFFORT_PER_SECOND);
    if (search.groups.length > search.atLeast) attempt(() => work((effort) => budget.spend(effort)));
  };
  within(EFFORT.first, (spend) => search.growInOrder(membersOf(states), spend));
  within(EFFORT.glance, (spend) => search.searchExactly(spend));
  within(EFFORT.orders, (spend) => search.growAtRandom(spend));
  within(EFFORT.orders, (spend) => search.combine(spend));
  within(EFFORT.proof, (spend) => search.searchExactly(spend));
  return { groups: search.groups, atLeast: search.atLeast };
}

/** States of which no two can be refused together, found greedily. Each needs a constraint of its own. */
export function rivalsAmong(separator: Separator, states: number[], spend: Spend): number[] {
  const rivals: number[] = [];
  const mostInConflict = states.toSorted((a, b) => separator.conflicts[b].length - separator.conflicts[a].length);
  for (const state of mostInConflict)
    if (rivals.every((rival) => !separator.joining(state, only(rival), undefined, spend))) rivals.push(state);
  return rivals;
}

class CoverSearch {
  groups: Separation[];
  atLeast: number;
  /** Groups that no further state can join. */
  private readonly grown = new Map<StateSet, Separation>();

  constructor(
    private readonly separator: Separator,
    private readonly states: StateSet,
    private readonly context: Context,
  ) {
    this.groups = this.needed(separator.found);
    this.atLeast = Math.min(1, this.groups.length);
  }

  /** Grows one group after another, each from the states that are still left, and then from the others. */
  growInOrder(order: number[], spend: Spend): void {
    const groups: Separation[] = [];
    for (let left = this.states; left !== 0n;) {
      const isLeft = (state: number) => isWithin(only(state), left);
      let [members, group]: [StateSet, Separation | undefined] = [0n, undefined];
      for (const state of [...order.filter(isLeft), ...order.filter((other) => !isLeft(other))]) {
        const larger: Separation | undefined = this.separator.joining(state, members, group, spend);
        if (larger) [members, group] = [members | only(state), larger];
      }
      if (!group) throw new Error('A state that is to be covered cannot be refused.');
      this.grown.set(members, group);
      groups.push(group);
      left &= ~members;
    }
    this.offer(groups);
  }

  growAtRandom(spend: Spend): void {
    const generator = xoroshiro128plus(1);
    generator.jump();
    for (let order = 0; order < MOST_ORDERS && this.groups.length > this.atLeast; order++) {
      const lots = this.separator.unsafe.map(() => uniformFloat64(generator));
      this.growInOrder(
        membersOf(this.states).sort((a, b) => lots[a] - lots[b]),
        spend,
      );
    }
  }

  /** Covers the states with the fewest of the groups that have been grown. */
  combine(spend: Spend): void {
    const states = membersOf(this.states);
    const sets = [...this.grown.keys()];
    if (sets.length * states.length > LARGEST_COVERING) return;
    const rows = states.map((state): Row => {
      const terms = sets.flatMap((set, index): Term[] => (isWithin(only(state), set) ? [[index, 1]] : []));
      return { terms, relation: '>=', bound: 1 };
    });
    spend(sets.length * states.length);
    const { monitor, solveProgram } = this.context;
    const binaries = [...sets.keys()];
    const { status, values } = solveProgram(
      { sense: 'min', variables: sets.length, objective: binaries.map((index) => [index, 1]), rows, binaries },
      { seconds: Math.min(10, (monitor.deadline - monitor.now()) / 1000) },
    );
    if (status === 'optimal') this.offer([...this.grown.values()].filter((_, index) => values[index] > 0.5));
  }

  /** Tries all ways to share the states among one more group at a time, which either finds the least cover or raises the bound. */
  searchExactly(spend: Spend): void {
    const rivals = rivalsAmong(this.separator, membersOf(this.states), spend);
    this.atLeast = Math.max(this.atLeast, rivals.length);
    while (this.atLeast < this.groups.length) {
      const found = this.shareOut(membersOf(this.states), [], spend);
      if (found) this.offer(found);
      else this.atLeast++;
    }
  }

  /** Places the state that the fewest groups can take first, so that a dead end shows early. */
  private shareOut(
    left: number[],
    classes: { members: StateSet; group: Separation }[],
    spend: Spend,
  ): Separation[] | undefined {
    const { separator } = this;
    if (left.length === 0) return classes.map(({ group }) => group);
    const urgency = left.map((state) => {
      const closed = classes.filter(({ members }) => separator.clashes(state, members, spend)).length;
      return closed + 1 - 1 / (1 + separator.conflicts[state].length);
    });
    const state = left[urgency.indexOf(urgency.reduce((a, b) => Math.max(a, b)))];
    const others = left.filter((other) => other !== state);
    for (let index = 0; index <= classes.length && index < this.atLeast; index++) {
      const { members = 0n, group: near } = classes.at(index) ?? {};
      const group = separator.joining(state, members, near, spend);
      const found =
        group && this.shareOut(others, classes.toSpliced(index, 1, { members: members | only(state), group }), spend);
      if (found) return found;
    }
    return undefined;
  }

  private offer(groups: Separation[]): void {
    const needed = this.needed(groups);
    if (needed.length < this.groups.length) this.groups = needed;
    this.context.monitor.report(() => ({
      message: `Searching for fewer than ${counted(this.groups.length, 'monitor')}`,
    }));
  }

  /** Without the groups whose states the others refuse too. */
  private needed(groups: Separation[]): Separation[] {
    const later = groups.map(() => 0n);
    for (let index = groups.length - 2; index >= 0; index--)
      later[index] = later[index + 1] | groups[index + 1].refused;
    let earlier = 0n;
    return groups.filter(({ refused }, index) => {
      if (isWithin(this.states, earlier | later[index])) return false;
      earlier |= refused;
      return true;
    });
  }
}
