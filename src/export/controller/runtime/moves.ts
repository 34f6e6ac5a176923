import { OUTSIDE } from '../../../plant/stages.js';
import type { ControllerData } from './data.js';

export interface ListedMove {
  process: number;
  from: number;
  to: number;
  leaves: number[];
  enters: number[];
  unless?: number;
}

export function movesOf(data: ControllerData): ListedMove[] {
  const processAt = processesByStage(data);
  return data.moves.map(({ from, to, leaves = from === null ? [] : [from], enters = [to], unless }) => ({
    process: processAt[to],
    from: from ?? OUTSIDE,
    to,
    leaves,
    enters,
    unless,
  }));
}

export function processesByStage({ stages, processes }: ControllerData): number[] {
  return stages.map(({ process }) => processes.findIndex(({ name }) => name === process));
}
