import { withoutEdges } from '../fixes/routes.js';
import type * as ast from '../generated/ast.js';
import { namesIn } from '../links.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';
import type { Check, CheckFinding } from './check.js';

export const badChance: Check = {
  code: 'bad-chance',
  severity: 'error',
  explanation:
    'A stage has either one `chance` or routes out of it. For a choice after the draw, write a group as an outcome. ' +
    'To fork or join after it, let the outcome lead to a waiting stage.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage cut uses A time 4\n  stage test uses B time 1\n  stage pack uses C time 1\n  start cut\n  route cut -> test -> pack\n  chance test -> pack = 95%, cut = 5%\n}',
  ],
  *find({ model, source }) {
    for (const process of model.processes.filter(({ chances }) => chances.length > 0)) {
      const byStage = new Map<string, ast.Chance>();
      for (const chance of process.chances) {
        const name = chance.from.stage.$refText;
        const first = byStage.get(name);
        if (!first) byStage.set(name, chance);
        else
          yield {
            at: placeOf(chance),
            message: `${shown(name)} already has a \`chance\`, on line ${placeOf(first).line}. List all its outcomes there, separated by commas.`,
            fixes: () => [{ title: 'Remove this one', edits: [source.remove(chance)] }],
          };
      }
      for (const route of process.routes) yield* routesOut(route, byStage, source);
    }
  },
};

function* routesOut(route: ast.Route, chances: Map<string, ast.Chance>, source: Source): Iterable<CheckFinding> {
  for (const [index, next] of route.steps.slice(1).entries()) {
    const step = route.steps[index];
    for (const mention of step.stages) {
      const name = mention.stage.$refText;
      const chance = chances.get(name);
      if (!chance) continue;
      const fact = `The \`chance\` on line ${placeOf(chance).line} decides where a job goes after ${shown(name)}`;
      const at = placeOf(mention);
      if (step.isTogether || next.isTogether) {
        const kind = step.isTogether ? 'join' : 'fork';
        const advice = `Let an outcome lead to a waiting stage with \`time 0\`, and ${kind} from there.`;
        yield { at, message: `${fact}, so no ${kind} can start there. ${advice}` };
        continue;
      }
      const isRemoved = (from: string, to: string) => from === name && namesIn(next.stages).includes(to);
      yield {
        at,
        message: `${fact}, so no route can lead out of it. End the route there, and list the next stage as an outcome.`,
        fixes: () => [
          { title: `Remove the route out of ${shown(name)}`, edits: withoutEdges([route], isRemoved, source) },
          { title: 'Remove the `chance`', edits: [source.remove(chance)] },
        ],
      };
    }
  }
}
