import type { Jobs } from '../../plant/moves.js';
import { isChange, meanTimeOf } from '../../plant/settings.js';
import { averagesFromFlows } from '../../policy/flows.js';
import type { Averages } from '../../policy/performance.js';
import type { NodeGraph, PolicyTable } from '../../policy/table/policy-table.js';
import type { PolicyKind } from '../../report/policy.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';
import { graphOf } from './graph.js';
import type { Occupancy } from './occupancy.js';
import { SolvedRegime, type Steering } from './regime.js';

/** The policy that a solver has found. */
export class SolvedTable implements PolicyTable {
  readonly graph: NodeGraph;
  readonly regimes: SolvedRegime[];
  readonly shares: number[];
  readonly throughputs: number[];

  /** @param parts One occupancy for each closed class, scaled to the proportions in which the classes are to be run. */
  constructor(
    private readonly process: PlantProcess,
    parts: Occupancy[],
    steer: Steering,
  ) {
    this.graph = graphOf(process);
    this.regimes = parts.map((part) => new SolvedRegime(process, this.graph, part, steer));
    const duration = this.regimes.reduce((total, regime) => total + regime.duration, 0);
    this.shares = this.regimes.map((regime) => regime.duration / duration);
    this.throughputs = Array.from({ length: process.processes }, (_, index) =>
      this.regimes.reduce((total, { throughputs }, regime) => total + this.shares[regime] * throughputs[index], 0),
    );
  }

  get kind(): PolicyKind {
    if (this.regimes.length > 1) return 'campaigns';
    return this.regimes[0].isRandomized ? 'randomized' : 'deterministic';
  }

  averages(): Averages {
    const { process } = this;
    const { plant } = process;
    const transitions = new Transitions();
    const [flows, jobs] = [new Float64Array(plant.moves.length), new Float64Array(plant.stages.length)];
    const changing = new Float64Array(plant.resources.length);
    // The nodes of one logical state are adjacent, so their time is summed first and then credited to the stages.
    let present: Jobs = new Int32Array();
    let time = 0;
    const shareOut = () => present.forEach((count, stage) => (jobs[stage] += time * count));
    this.regimes.forEach(({ occupancy: { nodes, actions, visits } }, regime) => {
      for (let i = 0; i < nodes.length; i++) {
        const rate = this.shares[regime] * visits[i];
        const move = process.moveOf(nodes[i], actions[i]);
        if (move && isChange(move)) changing[move.resource] += rate * meanTimeOf(plant, move);
        else if (move) flows[move.id] += rate;
        if (move || !process.transitions(nodes[i], WAIT, transitions)) continue;
        const here = process.jobsAt(nodes[i]);
        if (here !== present) {
          shareOut();
          [present, time] = [here, 0];
        }
        time += rate * transitions.time;
      }
    });
    shareOut();
    return { jobs, changing, ...averagesFromFlows(plant, flows) };
  }
}
