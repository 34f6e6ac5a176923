import type { Ref } from 'preact';
import { durationText } from '../../../src/wording/phrases.js';
import type { LegendKey } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import type { Unit } from '../phrases.js';
import { strandMark } from './legend.js';
import type { Strand } from './strands.js';
import { tripName, type ShownTrip } from './traffic.js';

const WIDEST_KEY = 200;

/** What is stored when a process or one of its trips is picked. */
export function keyOf(...names: string[]): string {
  return JSON.stringify(names);
}

export function tripKeys(strands: Strand[], pick: (key: string) => void): LegendKey[] {
  const among = strands.map(({ trip }) => tripName(trip));
  return strands.map((strand, index) => ({
    label: fitted(among[index], WIDEST_KEY, { among }),
    mark: strandMark(strand),
    markWidth: 40,
    onPick: () => pick(keyOf(strand.trip.process, strand.trip.stage)),
  }));
}

export function pathKey(strand: Strand, index: number, unit: Unit): LegendKey {
  const { time, isKept } = strand.trip.paths[index];
  return {
    label: `time ${durationText(time, unit)}${isKept ? '' : ', dropped'}`,
    mark: strandMark(strand),
    markWidth: 40,
  };
}

interface PickerProps {
  trips: ShownTrip[];
  value: string;
  pick: (key: string) => void;
  select: Ref<HTMLSelectElement>;
}

export function Picker({ trips, value, pick, select }: PickerProps) {
  const processes = [...new Set(trips.map(({ process }) => process))];
  return (
    <select
      ref={select}
      class="picker"
      aria-label="Show the paths of"
      value={value}
      onChange={({ currentTarget }) => pick(currentTarget.value)}
    >
      <option value="">All trips</option>
      {processes.map((process) => {
        const own = trips.filter((trip) => trip.process === process);
        return [
          own.length > 1 && processes.length > 1 && <option value={keyOf(process)}>{process}</option>,
          own.map((trip) => <option value={keyOf(process, trip.stage)}>{tripName(trip)}</option>),
        ];
      })}
    </select>
  );
}
