import type * as ast from './generated/ast.js';
import { stepsShown, writeName } from './names.js';

/** One way on, as it is written: a single edge, or a fork or join with all of its branches. */
export interface Link {
  statement: ast.Route | ast.Chance;
  from: ast.StageRef[];
  to: ast.StageRef[];
  /** For a fork or join: its group with `&`, or the second if it has two. */
  group?: ast.Step;
}

/** The links of a process, in the order of the text. Two groups can spell out very many, so they are made on demand. */
export function* linksOf({ routes, chances }: ast.Process): Iterable<Link> {
  const offsetOf = ({ $cstNode }: Link['statement']) => $cstNode?.offset ?? 0;
  const statements = chances.length > 0 ? [...routes, ...chances].sort((a, b) => offsetOf(a) - offsetOf(b)) : routes;
  for (const statement of statements) {
    if (statement.$type === 'Route') yield* linksAlong(statement);
    else
      for (const to of statement.outcomes.flatMap(({ stages }) => stages))
        yield { statement, from: [statement.from], to: [to] };
  }
}

export function* linksAlong(statement: ast.Route): Iterable<Link> {
  const { steps } = statement;
  for (let index = 1; index < steps.length; index++) {
    const [before, after] = [steps[index - 1], steps[index]];
    const group = [after, before].find(({ isTogether }) => isTogether);
    const heads = choicesOf(after);
    for (const from of choicesOf(before)) for (const to of heads) yield { statement, from, to, group };
  }
}

function choicesOf({ stages, isTogether }: ast.Step): ast.StageRef[][] {
  return isTogether ? [stages] : stages.map((stage) => [stage]);
}

export function namesIn(mentions: ast.StageRef[]): string[] {
  return mentions.map(({ stage }) => stage.$refText);
}

/** Writes stages as a step of a route. */
export function groupOf(names: string[], sign: '|' | '&' = '|'): string {
  return names.length > 1 ? `(${names.map(writeName).join(` ${sign} `)})` : writeName(names[0]);
}

export function linkShown({ from, to }: Link): string {
  return stepsShown([from, to].map((side) => groupOf(namesIn(side), '&')));
}

export function kindOf({ from }: Link): 'fork' | 'join' {
  return from.length > 1 ? 'join' : 'fork';
}
