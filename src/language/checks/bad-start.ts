import { addStart } from '../fixes/additions.js';
import { allShown, shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessGraph } from '../process-graph.js';
import type { Check } from './check.js';

const STAGES = 'stage cut uses A time 4\n  stage test uses B time 1\n  stage pack uses C time 1';

export const badStart: Check = {
  code: 'bad-start',
  severity: 'error',
  explanation:
    'No job can get to a stage. Without `start`, the first stages are those that no edge leads to, so `start` is needed ' +
    'where a loop leads back to one. With `start`, there are no other first stages than those that it names.',
  examples: [
    `resource A, B, C\nprocess P {\n  ${STAGES}\n  route cut -> test\n  chance test -> pack = 95%, cut = 5%\n}`,
    `resource A, B, C\nprocess P {\n  ${STAGES}\n  start test\n  route cut -> test -> pack\n}`,
  ],
  *find({ processes, source }) {
    for (const { node, graph } of processes.filter(({ graph, isIntact }) => isIntact && graph.unreached.length > 0)) {
      const nameOf = (stage: number) => node.stages[stage].name;
      const entries = entriesOf(graph);
      const start = node.starts.at(0);
      if (!start) {
        const firsts = [...graph.whole.sources, ...entries].sort((a, b) => a - b).map(nameOf);
        const statement = `start ${firsts.map(writeName).join(', ')}`;
        const fact = `A loop leads back to ${allShown(entries.map(nameOf))}, so no job is loaded there, and none can get there.`;
        yield {
          at: placeOf(node.stages[entries[0]], 'name'),
          message: `${fact} Name the first stages with \`start\`.`,
          fixes: () => [{ title: `Add \`${statement}\``, edits: [addStart(source, node, statement)] }],
        };
        continue;
      }
      for (const stage of entries.map((index) => node.stages[index])) {
        const edits = [source.append(start, `, ${writeName(stage.name)}`)];
        yield {
          at: placeOf(stage, 'name'),
          message: `No way leads to ${shown(stage.name)} from the stages that \`start\` names. Add it to \`start\`, or let a route lead to it.`,
          fixes: () => [{ title: `Add ${shown(stage.name)} to \`start\``, edits }],
        };
      }
    }
  },
};

/** Few stages from which all unreached ones can be reached. On a loop, the one that is declared first is taken. */
function entriesOf({ whole, unreached }: ProcessGraph): number[] {
  const unreachedByEarlier = (stages: number[]) => {
    const reached = new Set<number>();
    return stages.filter((stage) => {
      if (reached.has(stage)) return false;
      for (const found = [stage]; found.length > 0;) {
        const own = found.pop() ?? stage;
        if (!reached.has(own)) for (const next of whole.successors[own]) found.push(next);
        reached.add(own);
      }
      return true;
    });
  };
  // A stage that is declared later may lead to an earlier one, so a second pass goes the other way.
  return unreachedByEarlier(unreachedByEarlier(unreached).reverse()).reverse();
}
