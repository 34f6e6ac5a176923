import type { AstNode } from 'langium';
import { addToProcess } from '../fixes/additions.js';
import type { Process } from '../generated/ast.js';
import { allShown } from '../names.js';
import { placeOf } from '../places.js';
import { statementsIn } from '../statements/all.js';
import type { Check } from './check.js';

export const incompleteDemand: Check = {
  code: 'incomplete-demand',
  severity: 'error',
  explanation:
    'Some processes have a `demand` and some have none. Give it for every process or for none. A process without orders has `demand 0`.',
  examples: [
    'resource M\nprocess P {\n  stage a uses M time 1\n  demand 0.2\n}\nprocess Q {\n  stage a uses M time 2\n}',
  ],
  *find({ model, source }) {
    const given = model.processes.flatMap(({ demands }) => demands);
    const lacking = model.processes.filter((process) => process.demands.length === 0 && source.isIntact(process));
    if (given.length === 0 || lacking.length === 0) return;
    const names = allShown(lacking.map(({ name }) => name));
    const adding = (statement: string) => ({
      title: `Add \`${statement}\` to ${names}`,
      edits: lacking.map((process) => addToProcess(source, process, lastStatementOf(process), statement)),
    });
    yield {
      at: placeOf(lacking[0], 'name'),
      message: `${names} ${lacking.length > 1 ? 'have' : 'has'} no \`demand\`, but the process on line ${placeOf(given[0].$container).line} has one. Give every process a demand; 0 means no orders.`,
      fixes: () => [
        adding(`demand ${source.textOf(given[0].value)}`),
        adding('demand 0'),
        { title: 'Remove every demand', edits: given.map((demand) => source.remove(demand)) },
      ],
    };
  },
};

function lastStatementOf(process: Process): AstNode | undefined {
  const statements = statementsIn(process).flatMap(([, nodes]) => nodes);
  return statements.toSorted((a, b) => (a.$cstNode?.offset ?? 0) - (b.$cstNode?.offset ?? 0)).at(-1);
}
