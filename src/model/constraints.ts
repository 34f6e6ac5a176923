import type { Need, Process, SourceRange, Stage, System } from './system.js';

// A `require` is a resource of the system with the mark `isConstraint`. These resources come after the declared ones,
// and after them in each stage's needs, so the engine takes them as it takes any other.

/** The weighted sum of the jobs at some written stages must not exceed `most`. */
export interface Constraint {
  terms: { process: number; stage: number; weight: number }[];
  most: number;
}

export interface NamedConstraint extends Constraint {
  name: string;
  at: SourceRange;
}

/** A stage that several terms name has the sum of their weights. */
export function withConstraint(system: System, { terms, most, name, at }: NamedConstraint): System {
  const resource = system.resources.length;
  const weighted = (stage: Stage, amount: number): Stage => {
    const need = { resource, amount };
    const trip = stage.trip && { trip: { ...stage.trip, uses: [...stage.trip.uses, need] } };
    return amount > 0 ? { ...stage, needs: [...stage.needs, need], ...trip } : stage;
  };
  const weightOf = (process: number, stage: number) =>
    terms.reduce((sum, term) => (term.process === process && term.stage === stage ? sum + term.weight : sum), 0);
  return {
    ...system,
    resources: [...system.resources, { name: unusedName(system, name), capacity: most, isConstraint: true, at }],
    processes: system.processes.map((own, process) => ({
      ...own,
      stages: own.stages.map((stage, index) => weighted(stage, weightOf(process, index))),
    })),
    supervisors: system.supervisors.map((own) => (own.ranks ? { ...own, ranks: [...own.ranks, 0] } : own)),
  };
}

/** For constraints that stand in no text. */
export function withConstraints(system: System, constraints: Constraint[]): System {
  const { at } = system.processes[0];
  return constraints.reduce((extended, own) => withConstraint(extended, { ...own, name: 'monitor', at }), system);
}

export function constraintsOf({ resources, processes }: System): NamedConstraint[] {
  return resources.flatMap(({ name, capacity, isConstraint, at }, resource) => {
    if (!isConstraint) return [];
    const terms = processes.flatMap(({ stages }, process) =>
      stages.flatMap(({ needs }, stage) =>
        needs.filter((need) => need.resource === resource).map(({ amount }) => ({ process, stage, weight: amount })),
      ),
    );
    return { terms, most: capacity, name, at };
  });
}

/** The needs without those that stand for a constraint. */
export function declaredNeeds(needs: Need[], { resources }: Pick<System, 'resources'>): Need[] {
  return needs.filter(({ resource }) => !resources[resource]?.isConstraint);
}

/** The system as it would be without its `require` lines. Undefined if only they limit the jobs at some stage. */
export function withoutConstraints(system: System): System | undefined {
  const resources = system.resources.filter(({ isConstraint }) => !isConstraint);
  const plain = ({ needs, trip, ...stage }: Stage): Stage => ({
    ...stage,
    needs: declaredNeeds(needs, system),
    ...(trip && { trip: { ...trip, uses: declaredNeeds(trip.uses, system) } }),
  });
  const processes = system.processes.map((process) => ({ ...process, stages: process.stages.map(plain) }));
  const isBounded = ({ limit, stages, inService }: Process) =>
    limit !== null || inService.stages.every((stage) => stages[stage].needs.length > 0);
  const supervisors = system.supervisors.map((own) =>
    own.ranks ? { ...own, ranks: own.ranks.slice(0, resources.length) } : own,
  );
  return processes.every(isBounded) ? { ...system, resources, processes, supervisors } : undefined;
}

/** Reports tell resources apart by their names, and the same constraint may be written twice. */
function unusedName({ resources }: System, wanted: string): string {
  const taken = new Set(resources.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
  return name;
}
