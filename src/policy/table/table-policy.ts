import { emptyMarking } from '../../plant/markings.js';
import { isControlled, type Move } from '../../plant/moves.js';
import { mixToKeep, type PlantAction } from '../../plant/plant.js';
import { entryOf } from '../../plant/stages.js';
import type { Marking } from '../../plant/table.js';
import { DEFAULT_ROUND } from '../../report/policy.js';
import type { Floor, Policy } from '../policy.js';
import { fifoWithoutMix, loadingOnly } from './catching-up.js';
import { drawFrom } from './lots.js';
import type { PolicyTable } from './policy-table.js';
import { TableRun, type PlannedRegime } from './table-run.js';
import type { PlantChange } from '../../plant/constructs/construct.js';

export interface TableOptions {
  /** It matters only if the table has several regimes. */
  campaignLength?: number;
  /** The nodes that have a row, if the table is to run as exported. */
  rows?: Set<number>;
  /** Set if the table was solved with one phase for each time, while the plant that it runs may have more. */
  ignoresPhases?: boolean;
}

/** By regime: how many of the `length` loads in one round of campaigns are its own. */
export function campaignLoads({ regimes, shares }: PolicyTable, length: number): number[] {
  const outputs = regimes.map(({ throughputs }, regime) => shares[regime] * throughputs.reduce((a, b) => a + b));
  const total = outputs.reduce((a, b) => a + b);
  return outputs.map((output) => (length * output) / total);
}

export function plannedRegimes(table: PolicyTable, length: number): PlannedRegime[] {
  return campaignLoads(table, length).map((loads, regime) => {
    const { throughputs } = table.regimes[regime];
    const total = throughputs.reduce((a, b) => a + b);
    return { loads, shares: throughputs.map((own) => own / total) };
  });
}

export class TablePolicy implements Policy {
  readonly readsPhases: boolean;
  private readonly run: TableRun<Move, PlantChange>;
  private readonly marking: Marking;
  private floor!: Floor;

  /** @param draw Gives numbers from 0 to below 1. */
  constructor(
    private readonly table: PolicyTable,
    private readonly draw: () => number,
    private readonly options: TableOptions = {},
  ) {
    const { plant } = table.graph;
    const fifo = fifoWithoutMix(plant.system.processes.length, plant.moves.filter(isControlled));
    this.readsPhases = !options.ignoresPhases;
    this.marking = emptyMarking(plant);
    this.run = new TableRun<Move, PlantChange>(
      plannedRegimes(table, options.campaignLength ?? DEFAULT_ROUND),
      mixToKeep(plant),
      {
        lookUp: (regime) => this.lookUp(regime),
        fallBack: (mayLoad) => fifo.decide(loadingOnly(mayLoad, this.floor)),
      },
    );
  }

  get rounds(): number | undefined {
    return this.run.rounds;
  }

  decide(floor: Floor): PlantAction | null {
    this.floor = floor;
    return this.run.decide();
  }

  scrapped(process: number): void {
    this.run.countScrap(process);
  }

  private lookUp(regime: number): PlantAction | null | undefined {
    const { table, options } = this;
    const node = table.graph.nodeOf(this.readsPhases ? this.floor.marking : this.markingWithoutPhases());
    if (node === undefined) throw new Error('The run reached a state that the supervisor does not admit.');
    if (options.rows && !options.rows.has(node)) return undefined;
    const choices = table.regimes[regime].choicesAt(node);
    return (choices.length > 1 ? drawFrom(choices, ({ probability }) => probability, this.draw()) : choices[0]).move;
  }

  private markingWithoutPhases(): Marking {
    const { marking, floor } = this;
    this.table.graph.plant.stages.forEach((stage, index) => {
      marking[entryOf(stage)] = floor.jobs[index] - floor.finished[index];
      marking[stage.finished] = floor.finished[index];
    });
    return marking;
  }
}
