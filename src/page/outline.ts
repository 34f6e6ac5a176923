import { edgeKey } from '../model/graph.js';
import type { System } from '../model/system.js';
import type { Time } from '../model/time.js';
import type { Outline } from '../report/page.js';
import { carriersByEdge, plantNotes, settingNamed } from '../wording/constructs.js';
import { figure } from '../wording/numbers.js';
import { durationText } from '../wording/phrases.js';

export function outlineOf(system: System): Outline {
  const { resources, processes, budgets, unit } = system;
  const notes = plantNotes(system);
  return {
    ...(notes.length > 0 && { notes }),
    budgets: [{ name: null, budgets }, ...processes].flatMap((owner) =>
      owner.budgets.map(({ measure, most }) => ({ measure, most, process: owner.name })),
    ),
    resources: resources.map(({ name, capacity }) => ({ name, capacity })),
    processes: processes.map((process) => {
      const { name, limit, stages, edges, inService } = process;
      const carriers = carriersByEdge(process, resources);
      const servingStages = new Set(inService.stages);
      const servingEdges = new Set(inService.edges.map(edgeKey));
      return {
        name,
        limit,
        stages: stages.map((stage, index) => ({
          name: stage.name,
          needs: stage.needs.map(({ resource, amount }) => {
            const setting = settingNamed(stage, resource, resources);
            return { resource: resources[resource].name, amount, ...(setting !== undefined && { setting }) };
          }),
          time: stage.time && timeText(stage.time, unit),
          ...(stage.wait !== undefined && {
            wait: stage.wait === 0 ? 'no wait' : `wait ≤ ${durationText(stage.wait, unit)}`,
          }),
          inService: servingStages.has(index),
          line: stage.at.line,
        })),
        edges: edges.map((edge) => ({
          from: stages[edge[0]].name,
          to: stages[edge[1]].name,
          inService: servingEdges.has(edgeKey(edge)),
          ...(carriers.has(edgeKey(edge)) && { by: carriers.get(edgeKey(edge)) }),
        })),
      };
    }),
  };
}

function timeText(time: Time, unit: System['unit']): string {
  const duration = (value: number) => durationText(value, unit);
  switch (time.kind) {
    case 'instant':
      return 'waiting place';
    case 'exponential':
      return `time ${duration(time.mean)}`;
    case 'erlang':
      return `erlang(${time.shape}, ${duration(time.mean)})`;
    case 'gamma':
    case 'lognormal':
      return `${time.kind}(${duration(time.mean)}, ${figure(time.cv, 3)})`;
    case 'uniform':
      return `uniform(${duration(time.low)}, ${duration(time.high)})`;
    case 'triangular':
      return `triangular(${[time.low, time.mode, time.high].map(duration).join(', ')})`;
    case 'fixed':
      return `fixed(${duration(time.value)})`;
  }
}
