import { meanOf } from '../../model/time.js';
import { isScrapping, type Move } from '../../plant/moves.js';
import { followUpOf, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE } from '../../plant/table.js';

// In blocks, a setback is a repair, a scrapping, or a move along an edge that closes a loop.

/** The process that departs with a move and with what follows it at once, the number of processes for a setback, or `NO_DEPARTURE`. */
export function departureOf(plant: Plant, move: Move): number {
  const { stages, system } = plant;
  const last = followUpOf(plant, move) ?? move;
  if (last.to === OUTSIDE) return isScrapping(last) ? system.processes.length : last.departure;
  return move.from !== OUTSIDE && stages[move.to].depth <= stages[move.from].depth
    ? system.processes.length
    : NO_DEPARTURE;
}

/** A bound on the setbacks per unit of time under any policy. */
export function setbackRateOf(plant: Plant): number {
  const { stages, moves, resources, system } = plant;
  // A stage without a time lets through no more than the stages before it, or those after it. They form no loop.
  const throughStage = (end: 'from' | 'to') => {
    const known: number[] = [];
    const most = (stage: number): number => {
      if (stage === OUTSIDE) return Infinity;
      const { time, mostJobs } = stages[stage];
      const beyond = () => moves.filter((move) => move[end === 'from' ? 'to' : 'from'] === stage);
      return (known[stage] ??=
        time && time.kind !== 'instant'
          ? mostJobs / meanOf(time)
          : beyond().reduce((sum, move) => sum + most(move[end]) * (end === 'from' ? move.odds : 1), 0));
    };
    return most;
  };
  const [before, after] = [throughStage('from'), throughStage('to')];
  const isTaken = ({ from, to }: Move) => to !== OUTSIDE || stages[from].phases.length > 0;
  const ofMoves = moves
    .filter((move) => isTaken(move) && departureOf(plant, move) === system.processes.length)
    .map(({ from, to, odds }) => Math.min(before(from) * odds, after(to)));
  const failing = new Set(stages.flatMap(({ downs }) => downs.map(({ resource }) => resource)));
  const ofRepairs = [...failing].map(
    (resource) => resources[resource].capacity / (resources[resource].breakdowns?.mtbf ?? Infinity),
  );
  return [...ofMoves, ...ofRepairs].reduce((sum, rate) => sum + rate, 0);
}
