import { buildCtMdp, type Action, type CtMdp, type TangibleState } from '../../control/paper/ct-mdp.js';
import { horizonFor, throughputProgram } from '../../control/paper/program.js';
import { buildSupervisor } from '../../logic/supervisors/build.js';
import type { Program, Row, Term } from '../../lp/program.js';
import { CanDeadlock } from '../../logic/supervisors/none.js';
import type { SupervisorChoice } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import { scratchContext, type Context } from '../../runtime/context.js';
import { Refusal, TooLarge } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import type { Search } from '../search.js';
import { selectionOf, type Candidate } from '../selections/candidate.js';
import type { SelectionSpace } from '../selections/space.js';

export interface ProgramLimits {
  selections: number;
  actions: number;
}

/** Beyond these GLPK takes many minutes. */
const SOLVABLE: ProgramLimits = { selections: 500, actions: 20_000 };
/** GLPK may take its time limit twice: for the relaxation, and again for the search. */
const SHARE_OF_TIME = 0.4;

export interface ThinningProgram {
  /** Its variables are the x(s, σ), then one I for each alternative. The objective is `horizon` × total throughput. */
  program: Program;
  horizon: number;
  actions: number;
  alternatives: { candidate: Candidate; supervisor: SupervisorChoice }[];
}

/** Solves the paper's MIP, and enters its choice in the standings. Returns its throughput, if it was solved to the end. */
export async function mip(search: Search): Promise<number | undefined> {
  const { context } = search.tools;
  const { program, horizon, actions, alternatives } = thinningProgram(search.space, context);
  // One selection is solved first, so that there is a result even if time runs out.
  await search.consider([alternatives[0].candidate]);
  const message = `Solving the MIP: ${count(actions)} actions and ${count(alternatives.length)} binaries`;
  context.monitor.report(() => ({ message }), true);
  const { status, objective, values } = context.solveProgram(program, {
    seconds: (SHARE_OF_TIME * (context.monitor.deadline - context.monitor.now())) / 1000,
  });
  const chosen = alternatives.find((_, index) => values[actions + index] > 0.5);
  if (chosen) await search.consider([chosen.candidate]);
  return status === 'optimal' ? objective / horizon : undefined;
}

/**
 * Equations 31 to 38, with one binary for each selection and supervisor (footnote 8). Unlike in the paper, an action
 * belongs to a selection only if that selection's own decision process has it. Equation 35 is summed over the actions
 * that belong to the same selections, weighted by their times. That admits the same solutions with far fewer rows.
 */
export function thinningProgram(space: SelectionSpace, context: Context, limits = SOLVABLE): ThinningProgram {
  const { system } = space;
  const selections = space.count();
  if (selections === undefined) context.monitor.throwIfInterrupted();
  if (selections === undefined || selections > limits.selections) {
    const size = selections === undefined ? 'too many selections to count' : `${count(selections)} selections`;
    throw hopeless(`The model has ${size}, and the MIP takes ${count(limits.selections)} at most.`);
  }
  const union = new Union({ plant: producingPlant(system), decisionStates: [], tangibleStates: [], actions: [] });
  const alternatives: ThinningProgram['alternatives'] = [];
  let hazard: CanDeadlock | undefined;
  for (const candidate of space.candidates()) {
    for (const choice of system.supervisors) {
      const own = scratchContext(context, limits.actions * 4000);
      const plant = producingPlant(system, selectionOf(candidate));
      let isTooLarge = false;
      try {
        const supervisor = buildSupervisor(plant, choice, own);
        union.add(buildCtMdp(plant, supervisor, own), alternatives.length);
        alternatives.push({ candidate, supervisor: supervisor.choice });
      } catch (error) {
        if (error instanceof CanDeadlock) hazard = error;
        else if (error instanceof TooLarge) isTooLarge = true;
        else throw error;
      }
      if (isTooLarge || union.mdp.actions.length > limits.actions) {
        const size = `more than ${count(limits.actions)} actions for the model's ${count(selections)} selections`;
        throw hopeless(`The MIP would have ${size}, or would not fit in memory.`);
      }
    }
  }
  if (alternatives.length === 0) throw hazard?.inEachSelection() ?? space.refusal();

  const { mdp, owners } = union;
  const horizon = horizonFor(mdp);
  const flows = throughputProgram(mdp, horizon);
  const binaries = alternatives.map((_, index) => flows.variables + index);
  // Equation 15 is the first row; its terms and its bound are the times and their total.
  const [{ terms: times, bound: total }] = flows.rows;
  const links = new Map<string, Row>();
  for (const [x, time] of times) {
    if (owners[x].length === alternatives.length) continue;
    const key = owners[x].join();
    const row = links.get(key) ?? {
      terms: owners[x].map((u): Term => [binaries[u], -total]),
      relation: '<=',
      bound: 0,
    };
    row.terms.push([x, time]);
    links.set(key, row);
  }
  const one: Row = { terms: binaries.map((binary) => [binary, 1]), relation: '=', bound: 1 };
  const rows = [...flows.rows, ...links.values(), one];
  const program = { ...flows, variables: flows.variables + binaries.length, rows, binaries };
  return { program, horizon, actions: flows.variables, alternatives };
}

function hopeless(reason: string): Refusal {
  return Refusal.because('mip-too-large', `${reason} The method \`exact\` proves the same result with far less.`);
}

/** The decision processes of several selections as one, without the states that only the full system reaches. */
class Union {
  /** By action: the alternatives that have it. */
  readonly owners: number[][] = [];
  private readonly states = new Map<string, number>();
  private readonly tangibles = new Map<string, TangibleState>();
  private readonly actions = new Map<string, number>();

  constructor(readonly mdp: CtMdp) {}

  add({ decisionStates, actions }: CtMdp, owner: number): void {
    const { mdp, owners } = this;
    const indexes = decisionStates.map(({ state, key }) =>
      remembered(this.states, key, () => mdp.decisionStates.push({ state, key, actions: [] }) - 1),
    );
    for (const { from, tangible: own, moves, gains } of actions) {
      const tangible = remembered(this.tangibles, own.key, () => ({
        ...own,
        branches: own.branches.map(({ to, probability }) => ({ to: indexes[to], probability })),
      }));
      const action: Action = { from: indexes[from], tangible, moves, gains };
      const key = `${action.from} ${own.key} ${gains.join()}`;
      (owners[remembered(this.actions, key, () => mdp.actions.push(action) - 1)] ??= []).push(owner);
    }
  }
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
