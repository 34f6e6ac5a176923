import type { Plant } from '../plant/plant.js';
import type { Contender } from './experiment.js';
import type { StreamKey } from './random.js';
import type { Replication, RunLength } from './replication.js';
import { Sample } from './sample.js';

/** One batch of runs, added up. Null if the policy overfills the plant. */
export async function sampleOf(
  plant: Plant,
  contender: Contender,
  key: StreamKey,
  count: number,
  span: RunLength,
): Promise<Sample | null> {
  const runs: (Replication | null)[] = [];
  await contender.run({ key, numbers: [...Array(count).keys()], span }, (number, run) => (runs[number] = run));
  if (runs.includes(null)) return null;
  const sample = new Sample(plant);
  runs.forEach((run, number) => run && sample.add(number, run));
  return sample;
}
