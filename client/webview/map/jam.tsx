import { useMemo } from 'preact/hooks';
import type { LayoutOutline, Outline } from '../../../src/report/page.js';
import type { Routes } from '../../../src/report/thin.js';
import { fitted } from '../parts/fitted.js';
import { MapFigure } from './canvas.js';
import { networkOf } from './network.js';
import { colourClass, type Strand } from './strands.js';
import { colouredProcesses, shownTrips, trafficOf } from './traffic.js';
import { vehicleKey, Vehicles, WAIT_KEY } from './vehicles.js';

const NO_STRANDS: Strand[] = [];

/** A job on the way into deadlock. */
export interface JammedJob {
  number: number;
  process: string;
  stage: string;
  holds: string[];
  /** The resources that it waits for, once it is stuck. */
  awaits?: string[];
}

interface JamProps {
  outline: Outline;
  layout: LayoutOutline;
  kept?: Record<string, Routes>;
  jobs: JammedJob[];
  detail: string;
}

/** Shows where the vehicles stand after some steps into deadlock, and at the end, who waits for whom. */
export function JamMap({ outline, layout, kept, jobs, detail }: JamProps) {
  const network = networkOf(outline, layout);
  const traffic = useMemo(() => trafficOf(network, shownTrips(outline, kept)), [network, kept]);
  const processes = colouredProcesses(outline);
  const vehicles = jobs.flatMap(({ number, process, stage, holds, awaits }) =>
    network
      .indexesOf(holds)
      .slice(0, 1)
      .map((zone) => ({
        tag: String(number),
        title: `Job ${number}: ${process} at ${stage}`,
        process,
        className: colourClass(processes.indexOf(process)),
        zone: network.zones[zone].name,
        isBlocked: awaits !== undefined,
        awaits,
      })),
  );
  const jobKeys = processes.flatMap((process, index) => {
    const tags = vehicles.filter((own) => own.process === process).map(({ tag }) => tag);
    const name = fitted(process, 200, { among: processes });
    return tags.length > 0 ? vehicleKey(`${tags.join(', ')}: ${name}`, colourClass(index)) : [];
  });
  return (
    <MapFigure
      title="Where they stand"
      legend={[vehicleKey('stuck', 'series-6', true), WAIT_KEY, ...jobKeys]}
      strands={NO_STRANDS}
      overlay={(scene) => <Vehicles {...{ scene, vehicles }} />}
      {...{ detail, outline, network, traffic }}
    />
  );
}
