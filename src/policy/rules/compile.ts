import type { Step } from '../../report/report.js';
import type { Baseline, Condition, RuleTerms } from '../../report/rules.js';
import { MOST_LEAD } from '../mix-quotas.js';
import { counterOf, NO_MOVE, type Clause, type Counter } from './clauses.js';
import type { RuleScope } from './scope.js';

/** A rule set with numbers in place of names. Moves are numbered as in the scope. */
export interface CompiledRules {
  /** By move: lower ranks go first. */
  ranks: number[];
  counters: Counter[];
  clauses: Clause[];
  /** The processes in the order in which they are loaded; empty for any order. */
  sequence: number[];
  /** The most jobs in the system, by process and in all. */
  caps: number[];
  mostJobs: number;
  mix: number[] | null;
  batch: number;
  lead: number;
}

export function baselineRules(by: Baseline, { mix }: Pick<RuleScope, 'mix'>): RuleTerms[] {
  return [{ kind: 'priority', by }, ...(mix ? [{ kind: 'mix' as const, batch: 0, lead: 0 }] : [])];
}

/** What holds where no rule says otherwise. */
export function withoutRules(processes: number, moves: number): CompiledRules {
  return {
    ranks: Array.from({ length: moves }, (_, move) => move),
    counters: [],
    clauses: [],
    sequence: [],
    caps: new Array<number>(processes).fill(Infinity),
    mostJobs: Infinity,
    mix: null,
    batch: 0,
    lead: MOST_LEAD,
  };
}

/** A rule about a move that is out of service has no effect. The reader of rule files warns about such rules. */
export function compileRules(rules: RuleTerms[], scope: RuleScope): CompiledRules {
  const { processes, stages, moves, mix } = scope;
  const keyOf = ({ process, from, to }: Step) => JSON.stringify([process, from, to]);
  const numbers = new Map(moves.map((_, move) => [keyOf(stepOf(scope, move)), move]));
  const processOf = (name: string) => processes.findIndex((process) => process.name === name);
  const compiled = { ...withoutRules(processes.length, moves.length), mix };

  const addClause = (move: number | undefined, behind: number | undefined, conditions: Condition[]) => {
    if (move === undefined || behind === undefined) return;
    const tests = conditions.map(({ count, is, jobs }) => ({
      counter: compiled.counters.push(counterOf(count, scope)) - 1,
      isAbove: is === 'at-least',
      jobs: is === 'at-least' ? jobs - 1 : jobs,
    }));
    compiled.clauses.push({ move, behind, tests });
  };
  const ranksBy = (by: Extract<RuleTerms, { kind: 'priority' }>['by']) => {
    if (by === 'fifo') return moves.map(() => 0);
    if (by === 'last-stage-first') return moves.map(({ to }) => stages[to].stagesToExit);
    if (by === 'shortest-time') return moves.map(({ to }) => stages[to].meanTime);
    const given = new Map(by.map((step) => [numbers.get(keyOf(step)), step.rank]));
    return moves.map((_, move) => given.get(move) ?? Number.MAX_VALUE);
  };

  for (const rule of rules) {
    if (rule.kind === 'hold') addClause(numbers.get(keyOf(rule.move)), NO_MOVE, rule.while);
    if (rule.kind === 'prefer') addClause(numbers.get(keyOf(rule.over)), numbers.get(keyOf(rule.move)), rule.while);
    if (rule.kind === 'sequence') compiled.sequence = rule.processes.map(processOf);
    if (rule.kind === 'priority') compiled.ranks = ranksBy(rule.by);
    if (rule.kind !== 'cap') continue;
    if (rule.process === undefined) compiled.mostJobs = Math.min(compiled.mostJobs, rule.jobs);
    else compiled.caps[processOf(rule.process)] = Math.min(compiled.caps[processOf(rule.process)], rule.jobs);
  }
  // By default a sequence is free to run ahead within its own round.
  const { batch, lead } = rules.find((rule) => rule.kind === 'mix') ?? {
    batch: 0,
    lead: MOST_LEAD + compiled.sequence.length,
  };
  return { ...compiled, ...(mix && { batch, lead }) };
}

export function stepOf({ stages, moves }: RuleScope, move: number): Step {
  const { from, to, leaves = from === null ? [] : [from], enters = [to] } = moves[move];
  const nameOf = (own: number[]) => own.map((stage) => stages[stage].name).join(' & ');
  return {
    process: stages[to].process,
    from: from === null ? null : nameOf(leaves),
    to: nameOf(from === null ? [to] : enters),
  };
}
