import { describeSupervisor } from '../logic/supervisors/build.js';
import type { Term } from '../lp/program.js';
import type { System } from '../model/system.js';
import type { ThinningProgram } from '../thinning/searches/mip.js';
import { keptBy } from '../thinning/selections/naming.js';
import { perTime, routesText, supervisorText } from '../wording/phrases.js';
import { cplexLp } from './cplex-lp.js';

/** Equations 31 to 38 of the paper, with its x counted per unit of time, so that the objective is the throughput. */
export function thinningMip(system: System, { program, horizon, actions, alternatives }: ThinningProgram): string {
  const rows = program.rows.map((row) => {
    if (row.terms.every(([variable]) => variable >= actions)) return row;
    const terms = row.terms.map(([variable, value]): Term => [variable, variable < actions ? value : value / horizon]);
    return { ...row, terms, bound: row.bound / horizon };
  });
  const per = perTime(system.unit);
  const legend = alternatives.flatMap(({ candidate, supervisor }, index) => [
    `keep${index}: supervisor ${supervisorText(describeSupervisor(system, supervisor))}`,
    ...Object.entries(keptBy(candidate, system)).map(
      ([process, routes]) => `  ${process}: ${routesText(routes).join(', ')}`,
    ),
  ]);
  return cplexLp(
    { ...program, rows },
    {
      comments: [
        'The thinning MIP of Reveliotis and Choi, "The Thinning Problem", written by RAS Studio.',
        `The objective is the total throughput ${per}. Each x is how often an action is taken ${per}.`,
        'Each binary is a selection of routes with its own supervisor, and exactly one is chosen.',
        "Unlike in the paper, an action is open only if the chosen selection's own decision process has it.",
        '',
        ...legend,
      ],
      objective: 'throughput',
      variableName: (variable) => (variable < actions ? `x${variable}` : `keep${variable - actions}`),
      rowName: (row) => `c${row}`,
    },
  );
}
