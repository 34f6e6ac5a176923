import { expandResources, type ExpandedResource } from '../../model/expand/carriers.js';
import type { ExpandedStage } from '../../model/expand/expanded.js';
import { flawOf, type Flaw } from '../../model/flaws.js';
import { Adjacency, reachedFrom } from '../../model/graph.js';
import { junctionsIn } from '../../model/routing.js';
import type { Junction, Process } from '../../model/system.js';
import { candidatesOf } from '../../model/trips.js';
import type { Fix } from '../edits.js';
import { raiseCapacity } from '../fixes/capacity.js';
import { dropsOf, removingDrops } from '../fixes/drops.js';
import { joinInNewStage, regroup } from '../fixes/parts.js';
import { groupOf, linkShown, namesIn, type Link } from '../links.js';
import { allShown, shown, stepsShown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { totalNeeds } from '../needs.js';
import type { Check, CheckFinding } from './check.js';

const inCell = (resources: string, [a, b, c, d]: string[], routes: string) =>
  [`resource ${resources}`, 'process P {', `  stage a uses ${a}`, `  stage b uses ${b}`, `  stage c uses ${c}`]
    .concat(d ? `  stage d uses ${d}` : [], `  ${routes}`, '}')
    .join('\n');
const [A, B, C, D] = ['A time 1', 'B time 2', 'C time 3', 'D time 1'];

export const unsound: Check = {
  code: 'unsound',
  severity: 'error',
  explanation:
    'A job that is alone in the plant must always be able to finish, and leave nothing behind. So the branches of a fork ' +
    'must be joined, a join must get all its parts, and the parts must fit the capacities together. A job cannot be scrapped ' +
    'while it is in parts, some jobs must be good, and neither a loop nor the way to a scrapping may take no time. ' +
    'The message gives a way in which it goes wrong. This is checked once the model has no other errors.',
  examples: [
    inCell('A, B, C', [A, B, C], 'route a -> (b & c)'),
    inCell('A, B, C, D', [A, B, C, D], 'route a -> (b | c)\n  route (b & c) -> d'),
    inCell('A, B, D', [A, B, 'B time 3', D], 'route a -> (b & c) -> d'),
    inCell('A, B, C, D', [A, `${B} yield 98%`, C, D], 'route a -> (b & c) -> d'),
  ],
  *findInSystem(system, reading) {
    const resources = expandResources(system);
    for (const [index, process] of system.processes.entries()) {
      const flaw = flawOf(process, process.inService, resources);
      if (!flaw) continue;
      const written = reading.processes[index];
      const finding = FINDINGS[flaw.kind](new Mishap(flaw.way, process, written, resources, reading));
      const drops = dropsOf(written);
      const whole = { ...written.graph.whole.graph, paths: candidatesOf(process.stages) };
      const isDueToDrops = drops.length > 0 && !flawOf(process, whole, resources);
      yield isDueToDrops
        ? {
            ...finding,
            message: `${finding.message} Without its \`drop\` lines, the process is sound.`,
            fixes: () => [removingDrops(drops, reading.source)],
          }
        : finding;
    }
  },
};

/** The way in which a job goes wrong, in terms of the stages that the user wrote. */
class Mishap {
  /** The stages of the parts that are loaded, at each step. */
  readonly steps: number[][];
  /** The stages of the parts at the end of the way, also of those that are still to be loaded. */
  readonly parts: ExpandedStage[];

  constructor(
    way: Flaw['way'],
    readonly process: Process,
    readonly written: ProcessReading,
    readonly resources: ExpandedResource[],
    readonly reading: Reading,
  ) {
    this.parts = way.at(-1) ?? [];
    this.steps = way
      .map((parts) => parts.filter(({ isToCome }) => !isToCome).map(({ local }) => local))
      .filter((step, index, all) => step.join() !== all[index - 1]?.join());
  }

  get last(): number[] {
    return this.steps.at(-1) ?? [];
  }

  /** A sentence that gives the way, unless the job goes wrong where it is loaded. */
  get way(): string {
    const groups = this.steps.map((step) => groupOf(this.names(step), '&'));
    return groups.length > 1 ? ` The way there is ${stepsShown(groups)}.` : '';
  }

  names(stages: number[]): string[] {
    return stages.map((stage) => this.process.stages[stage].name);
  }

  listed(stages: number[]): string {
    return allShown([...new Set(this.names(stages))]);
  }

  linkOf(junction: Junction): Link {
    return this.written.graph.junctions[this.process.junctions?.indexOf(junction) ?? 0];
  }

  /** The last fork on the way. */
  get fork(): Junction | undefined {
    const forks = junctionsIn(this.process, this.process.inService).filter(({ to }) => to.length > 1);
    for (let index = this.steps.length - 1; index > 0; index--) {
      const [before, after] = [this.steps[index - 1], this.steps[index]];
      const fork = forks.find(
        ({ from, to }) => from.every((own) => before.includes(own)) && to.every((own) => after.includes(own)),
      );
      if (fork) return fork;
    }
    return undefined;
  }

  placeOf(stage: number, property = 'name') {
    return placeOf(this.written.node.stages[stage], property);
  }
}

const FINDINGS: Record<Flaw['kind'], (mishap: Mishap) => CheckFinding> = {
  leftover,
  stuck,
  'no-room': noRoom,
  'scrapped-in-parts'(mishap) {
    const [stage] = mishap.parts.flatMap((part) => (part.yield === undefined ? [] : part.local));
    const fact = `A job cannot be scrapped at ${mishap.listed([stage])}, where it is in several parts: ${othersThan(stage, mishap)}.`;
    const advice = 'Give the yield to a stage after the join, or let a `chance` send a bad part back to be made again.';
    return { at: mishap.placeOf(stage, 'yield'), message: `${fact} ${advice}` };
  },
  'no-good-job': ({ written: { node } }) => ({
    at: placeOf(node, 'name'),
    message: `Every job of ${shown(node.name)} is scrapped. Some way with odds above zero must end at a last stage whose yield is above 0.`,
  }),
  'instant-loop': (mishap) => ({
    at: mishap.placeOf(mishap.last[0]),
    message: `The loop through ${mishap.listed(mishap.last)} takes no time. Give one of its stages a time above zero.`,
  }),
  'instant-scrap': (mishap) => ({
    at: mishap.placeOf(mishap.last[0], 'yield'),
    message: `A job can be scrapped at ${mishap.listed(mishap.last)} before it has taken any time, so scrap has no bound.${mishap.way} Give this stage, or one before it, a time above zero.`,
  }),
  tangled: ({ written: { node } }) => ({
    at: placeOf(node, 'name'),
    message: `The parts of a job of ${shown(node.name)} cannot be followed: they can stand in too many ways, or its forks and joins cross each other. Join the branches of a fork with each other, and use fewer at once.`,
  }),
};

function othersThan(stage: number, mishap: Mishap): string {
  const others = mishap.parts.toSpliced(
    mishap.parts.findIndex(({ local, isToCome }) => local === stage && !isToCome),
    1,
  );
  const [toCome, loaded] = [true, undefined].map((wanted) =>
    others.flatMap(({ isToCome, local }) => (isToCome === wanted ? local : [])),
  );
  return loaded.length > 0
    ? `${loaded.length > 1 ? 'others are' : 'another is'} at ${mishap.listed(loaded)}`
    : `it has yet to get ${mishap.listed(toCome)}`;
}

function leftover(mishap: Mishap): CheckFinding {
  const { written, reading, last, fork } = mishap;
  const { successors } = written.graph.whole;
  const stage = last.find((own) => successors[own].length === 0) ?? last[0];
  const fact = `A part can reach the last stage ${mishap.listed([stage])} while ${othersThan(stage, mishap)}, so the job cannot leave as a whole.`;
  const group = fork && mishap.linkOf(fork).group;
  return {
    at: group ? placeOf(group) : mishap.placeOf(stage),
    message: `${fact}${mishap.way} Join all parts before the end, as in \`route (b & c) -> d\`${group ? ', or write `|` if the job takes only one branch' : ''}.`,
    fixes() {
      if (!fork || !group) return [];
      const ends = fork.to.map((branch) =>
        [...reachedFrom([branch], successors)].filter((own) => successors[own].length === 0),
      );
      const areApart = ends.every(({ length }) => length === 1) && new Set(ends.flat()).size === ends.length;
      return [
        ...(areApart ? [joinInNewStage(written.node, mishap.names(ends.flat()), reading)] : []),
        ...joinsMeant(mishap, fork),
        regroup(group, reading.source),
      ];
    },
  };
}

/** After a fork, `(b | c) -> d` is most likely meant as the join. */
function joinsMeant({ written, reading, process }: Mishap, fork: Junction): Fix[] {
  const reached = fork.to.map(
    (branch) =>
      new Set([...reachedFrom([branch], written.graph.whole.successors)].map((own) => process.stages[own].name)),
  );
  const isOnePerBranch = (names: string[]) =>
    names.length === reached.length && reached.every((own) => names.filter((name) => own.has(name)).length === 1);
  return written.node.routes
    .flatMap(({ steps: [first] }) => (!first.isTogether && isOnePerBranch(namesIn(first.stages)) ? [first] : []))
    .slice(0, 1)
    .map((step) => regroup(step, reading.source));
}

function stuck(mishap: Mishap): CheckFinding {
  const { process, written, reading, last, way } = mishap;
  const twice = last.find((stage, index) => last.indexOf(stage) < index);
  const lacking = (join: Junction) => join.from.filter((stage) => !last.includes(stage));
  const join = junctionsIn(process, process.inService).find(
    (own) => lacking(own).length > 0 && lacking(own).length < own.from.length,
  );
  if (twice !== undefined && (mishap.parts.length > process.stages.length || !join)) {
    return {
      at: mishap.placeOf(twice),
      message: `One job can get several parts at ${mishap.listed([twice])}, which are never all joined. Let a loop go back only to a stage after the fork, or only from a stage after the join.`,
    };
  }
  if (!join) {
    return {
      at: mishap.placeOf(last[0]),
      message: `A job at ${mishap.listed(last)} can never finish, because every outcome that would lead to a last stage has odds of 0.${way} Raise the odds of one.`,
    };
  }
  const link = mishap.linkOf(join);
  const waiting = join.from.filter((stage) => last.includes(stage));
  const fact = `A job that is alone can get stuck at ${mishap.listed(waiting)}: the join ${linkShown(link)} needs a part at ${mishap.listed(lacking(join))}, which never comes.`;
  const group = link.statement.$type === 'Route' ? link.from[0].$container : undefined;
  return {
    at: placeOf(group ?? link.statement),
    message: `${fact}${way} Start all its parts with a fork, or write \`|\` if one of them is enough.`,
    fixes() {
      const { predecessors } = new Adjacency(process.inService);
      const origins = join.from.map((stage) => new Set(mishap.names([...reachedFrom([stage], predecessors)])));
      const isOnePerPart = (names: string[]) =>
        names.length === origins.length && origins.every((own) => names.filter((name) => own.has(name)).length === 1);
      const choice = written.node.routes
        .flatMap(({ steps }) => steps.slice(1))
        .find(({ isTogether, stages }) => !isTogether && isOnePerPart(namesIn(stages)));
      return [choice, group].flatMap((step) => (step?.$type === 'Step' ? regroup(step, reading.source) : []));
    },
  };
}

function noRoom(mishap: Mishap): CheckFinding {
  const { parts, resources, reading, fork, last } = mishap;
  const [{ resource, amount }] = totalNeeds(parts.flatMap(({ needs }) => needs)).filter(
    (need) => need.amount > resources[need.resource].capacity,
  );
  const holders = parts.flatMap(({ needs, local }) => (needs.some((need) => need.resource === resource) ? local : []));
  const { name, capacity, handsOf } = resources[resource];
  const what = handsOf === undefined ? `of ${shown(name)}` : `hands of ${shown(resources[handsOf].name)}`;
  const fact = `The parts at ${mishap.listed(holders)} need ${amount} ${what} together, whose capacity is ${capacity}, so not even one job can finish.`;
  const group = fork && mishap.linkOf(fork).group;
  return {
    at: group ? placeOf(group) : mishap.placeOf(last[0]),
    message: `${fact} Raise the capacity, or give a part a waiting stage with \`time 0\` before or after it, so that they can take turns.`,
    fixes: () => raiseCapacity(resource, amount, reading),
  };
}
