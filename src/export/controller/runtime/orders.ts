import { ANY } from '../../../plant/settings.js';
import type { ControllerData, SwitchData } from './data.js';

// `declarations.ts` explains these to the user.

export type Command = MoveOrder | ChangeoverOrder | { kind: 'timer'; after: number };

interface MoveOrder {
  kind?: 'move';
  job: number;
  process: string;
  from: string | null;
  to: string | null;
  carried?: { carrier: string; step: string };
  finished: boolean;
  phaseEnds: number[];
}

interface ChangeoverOrder {
  kind: 'changeover';
  resource: string;
  from: string | null;
  to: string;
  finished: boolean;
}

export function moveOrder(
  { stages, version }: ControllerData,
  job: number,
  from: number | null,
  to: number | null,
): MoveOrder {
  const [left, entered] = [from, to].map((stage) => (stage === null ? undefined : stages[stage]));
  const [origin, target] = [left, entered].map((stage) => stage?.carried?.stage ?? stage?.name ?? null);
  const carrier = (entered?.carried ?? left?.carried)?.carrier;
  return {
    ...(version === 3 && { kind: 'move' }),
    job,
    process: (entered ?? left)?.process ?? '',
    from: origin,
    to: target,
    ...(carrier !== undefined && { carried: { carrier, step: entered?.carried?.step ?? 'arrive' } }),
    finished: !entered?.phases,
    phaseEnds: [...(entered?.phaseEnds ?? [])],
  };
}

export function changeoverOrder({ name, settings, times }: SwitchData, from: number, to: number): ChangeoverOrder {
  const finished = from === ANY ? times.flat().every((time) => !time) : times[from][to] === 0;
  return { kind: 'changeover', resource: name, from: settings[from] ?? null, to: settings[to], finished };
}
