import { Adjacency } from '../../model/graph.js';
import type { Process, Stage, System } from '../../model/system.js';
import { meanOf } from '../../model/time.js';
import type { Performance, ProcessPerformance } from '../../report/figures.js';
import type { Diagnostic } from '../../report/report.js';
import { diagnostic } from '../../runtime/refusal.js';

/** How the work on one way compares with that on another. */
const [OTHER, SAME, MORE] = [0, 1, 2];
/** Ways are followed for this many stages, which no rework branch comes near. */
const MOST_STAGES = 200;

/**
 * Points to `chance` where a choice has a branch that is never used and only adds work. No policy would choose rework,
 * so the planner most likely meant an outcome.
 */
export function unusedBranches({ processes }: System, performance: Performance): Diagnostic[] {
  return processes.flatMap((process, index) => unusedIn(process, performance.processes[index]));
}

function unusedIn(process: Process, measured: ProcessPerformance): Diagnostic[] {
  const { stages, inService, chances = [], junctions = [] } = process;
  // A schedule may keep a part in a stage that has no flow.
  const visited = new Set(measured.stages.filter(({ flow, finished }) => flow + finished > 0).map(({ name }) => name));
  const isUsed = (stage: number) => visited.has(stages[stage].name);
  const { successors } = new Adjacency(inService);
  const noChoice = new Set([...chances.map(({ stage }) => stage), ...junctions.flatMap(({ from }) => from)]);
  const compare = comparer(stages, successors);
  const told = new Set<number>();
  return inService.edges.flatMap(([from, branch]) => {
    if (!isUsed(from) || isUsed(branch) || noChoice.has(from) || told.has(branch)) return [];
    const usual = successors[from].find((other) => isUsed(other) && compare(branch, other) === MORE);
    if (usual === undefined) return [];
    told.add(branch);
    const [a, b, c] = [from, usual, branch].map((stage) => stages[stage].name);
    const message =
      `\`${c}\` is never used: a route leaves the choice to the controller, and this branch only adds work. ` +
      `If a share of the jobs must take it, as with rework, write \`chance ${a} -> ${b} = 95%, ${c} = 5%\` with your odds in place of the routes out of \`${a}\`.`;
    return diagnostic('info', 'unused-branch', message, stages[branch].at);
  });
}

/** Gives `MORE` if every way on from `longer` does the work of a way on from `shorter`, and has a further operation. */
function comparer(stages: Stage[], successors: number[][]): (longer: number, shorter: number) => number {
  const known = new Map<number, number>();
  function compare(longer: number, shorter: number, depth = 0): number {
    if (longer === shorter) return SAME;
    const key = longer * stages.length + shorter;
    const found = known.get(key);
    if (found !== undefined || depth > MOST_STAGES) return found ?? OTHER;
    // A loop that comes back to this pair shows nothing.
    known.set(key, OTHER);
    const [ahead, rest] = [successors[longer], successors[shorter]];
    const onEveryWay = (others: number[]) =>
      ahead.length === 0
        ? OTHER
        : Math.min(...ahead.map((next) => Math.max(OTHER, ...others.map((other) => compare(next, other, depth + 1)))));
    const asExtra = onEveryWay([shorter]);
    const verdicts = [asExtra === SAME && meanAt(stages[longer]) > 0 ? MORE : asExtra];
    if (covers(stages[longer], stages[shorter])) {
      const isMoreAhead = ahead.length > 0 && ahead.every((next) => meanAt(stages[next]) > 0);
      verdicts.push(rest.length > 0 ? onEveryWay(rest) : isMoreAhead ? MORE : SAME);
    }
    known.set(key, Math.max(...verdicts));
    return Math.max(...verdicts);
  }
  return compare;
}

/** Whether the stage holds all that the other does, for at least as long. */
function covers(stage: Stage, other: Stage): boolean {
  const isHeld = ({ resource, amount }: Stage['needs'][number]) =>
    stage.needs.some((need) => need.resource === resource && need.amount >= amount);
  return meanAt(stage) >= meanAt(other) && other.needs.every(isHeld);
}

function meanAt({ time }: Stage): number {
  return time ? meanOf(time) : 0;
}
