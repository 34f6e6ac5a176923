/** A state as a table tells it from others. */
export interface KeyedState {
  /** By stage: its working jobs by phase, its finished jobs, and for each resource that can fail those down by phase. */
  counts: number[][];
  /** For each resource whose setting matters: that setting, or the changeover that is under way. */
  settings: ({ resource: number } & ({ setting: number } | { change: number; phase: number }))[];
  /** By process: its loads in the present round. */
  round?: number[];
}

/** In `0:1,0 2:0,1`, stage 0 has a working job and stage 2 a finished one. docs/export.md describes the rest. */
export function tableKey({ counts, settings, round }: KeyedState): string {
  return [
    ...counts.flatMap((own, stage) => (own.some((jobs) => jobs > 0) ? `${stage}:${own.join()}` : [])),
    ...settings.map((own) => ('setting' in own ? `s${own.resource}:${own.setting}` : `c${own.change}:${own.phase}`)),
    ...(round ? [`r:${round.join()}`] : []),
  ].join(' ');
}
