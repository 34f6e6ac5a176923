import type { SupervisorChoice, System } from '../../model/system.js';
import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { close, NO_SIGN } from '../syntax/expressions.js';
import { BAR } from '../syntax/separators.js';
import { checked, type KeywordHelp, type Statement } from './statement.js';

const KINDS: Record<ast.Kind['kind'], KeywordHelp> = {
  optimal: {
    meaning: 'Admits every state from which the system can still be emptied. It is the default.',
    example: 'supervisor optimal',
  },
  banker: {
    meaning: 'Admits a state if its jobs can finish one after another. It is quick, but may cost throughput.',
    example: 'supervisor banker',
  },
  run: {
    meaning: 'Reserves resources ahead by their rank, lowest first. Without a ranking, a good one is searched for.',
    example: 'supervisor run(A, B < C)',
  },
  none: {
    meaning: "Adds nothing to the model's own capacities and constraints, which must then prevent deadlock.",
    example: 'supervisor none',
  },
};

export const supervisorStatement: Statement<ast.Supervisor> = {
  keyword: 'supervisor',
  isSingle: true,
  read,
  usage: 'a supervisor is `optimal`, `banker`, `run(A < B)` or `none`, or several joined by `|`',
  lower(node, _, system) {
    system.supervisors = node.kinds.map((kind) => choiceOf(kind, system));
  },
  help: {
    supervisor: {
      meaning: 'Which rule keeps the system out of deadlock. Of several joined by `|`, the best is used.',
      example: 'supervisor banker | run',
    },
    ...KINDS,
  },
};

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  do {
    const kind =
      cursor.keyword(Object.keys(KINDS)) ?? cursor.fail('A supervisor is `optimal`, `banker`, `run` or `none`.');
    if (kind !== 'run' || !cursor.openArguments()) continue;
    do cursor.name('resource', 'A ranking needs a resource here, as in `run(A, B < C)`.');
    while (cursor.sign(',') || cursor.sign('<'));
    close(cursor, 'A ranking goes from low to high, as in `run(A, B < C)`.');
  } while (cursor.sign('|', BAR));
}

function choiceOf({ kind, ranks }: ast.Kind, system: System): SupervisorChoice {
  if (ranks.length === 0) return { kind };
  const byName = new Map(
    ranks.flatMap(({ resources }, rank) => resources.map(({ resource }) => [resource.$refText, rank])),
  );
  return { kind, ranks: system.resources.map(({ name }) => checked(byName.get(name))) };
}
