import type { System } from './system.js';
import type { Time } from './time.js';

/** The system in which each fixed time is drawn evenly from within this share of itself. Waits stay as they are. */
export function withSpread(system: System, share: number): System {
  const spread = (time: Time): Time =>
    time.kind === 'fixed' ? { kind: 'uniform', low: (1 - share) * time.value, high: (1 + share) * time.value } : time;
  return {
    ...system,
    resources: system.resources.map(({ carrier, changeovers, ...resource }) => ({
      ...resource,
      ...(changeovers && { changeovers: changeovers.map((own) => ({ ...own, time: spread(own.time) })) }),
      ...(carrier && { carrier: { ...carrier, pick: spread(carrier.pick), place: spread(carrier.place) } }),
    })),
    processes: system.processes.map((process) => ({
      ...process,
      stages: process.stages.map((stage) => ({ ...stage, time: stage.time && spread(stage.time) })),
    })),
  };
}
