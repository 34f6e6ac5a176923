import type { SupervisorChoice, System } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import type { SupervisorUsed } from '../../report/report.js';
import type { Limits } from '../explore.js';
import { bankerSupervisor } from './banker.js';
import { noSupervisor } from './none.js';
import { optimalSupervisor } from './optimal.js';
import { denseRanks, findRanking } from './ranking.js';
import { runSupervisor } from './run.js';
import type { Supervisor } from './supervisor.js';

/** A supervisor is correct only for the routes that it was built for, so each selection gets its own. */
export function buildSupervisor(plant: Plant, choice: SupervisorChoice, limits: Limits): Supervisor {
  switch (choice.kind) {
    case 'optimal':
      return optimalSupervisor(plant, limits);
    case 'banker':
      return bankerSupervisor(plant);
    case 'run':
      return runSupervisor(plant, choice.ranks ?? findRanking(plant));
    case 'none':
      return noSupervisor(plant, limits);
  }
}

export function describeSupervisor(system: System, { kind, ranks }: SupervisorChoice): SupervisorUsed {
  if (!ranks) return { supervisor: kind };
  const ranking: string[][] = [];
  denseRanks(ranks.filter((_, resource) => !system.resources[resource].isConstraint)).forEach((rank, resource) =>
    (ranking[rank] ??= []).push(system.resources[resource].name),
  );
  return { supervisor: kind, ranking };
}
