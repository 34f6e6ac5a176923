import type { Search } from '../search.js';
import { distinct, type Candidate } from '../selections/candidate.js';
import { HeuristicRun } from './heuristic-run.js';

const POPULATION = 16;
const CHILDREN_BRED = 32;
/** Of the children, those with the highest fluid bounds are solved. */
const CHILDREN_TRIED = 8;
const MUTATION_RATE = 0.6;
/** A population whose best has not changed for this many generations is replaced. */
const GENERATIONS_BEFORE_RESTART = 8;

/** A genetic algorithm: parents chosen by tournament exchange processes and plans, and the fittest of all survive. */
export async function genetic(search: Search): Promise<void> {
  const trials = new HeuristicRun(search);
  const { sampler } = trials;
  const fitness = (candidate: Candidate) => trials.valueOf(candidate) ?? 0;
  const fittest = (candidates: Candidate[]) =>
    distinct(candidates)
      .filter((candidate) => trials.valueOf(candidate) !== undefined)
      .sort((a, b) => fitness(b) - fitness(a))
      .slice(0, POPULATION);

  while (!trials.isOver) {
    const founders = Array.from({ length: 4 * POPULATION }, () => sampler.random());
    // One founder is solved first. That reveals at once if the model is too large, and gives the others a cutoff.
    await trials.tryBest(founders, 1);
    await trials.tryBest(founders, POPULATION - 1);
    let population = fittest(founders);
    for (let stale = 0; stale < GENERATIONS_BEFORE_RESTART && !trials.isOver;) {
      const parents = population;
      const parent = () => parents[Math.floor(parents.length * Math.min(sampler.uniform(), sampler.uniform()))];
      const children = Array.from({ length: CHILDREN_BRED }, () => {
        const child = sampler.cross(parent(), parent());
        const isNovel = trials.valueOf(child) === undefined;
        return isNovel && sampler.uniform() >= MUTATION_RATE ? child : sampler.mutate(child);
      });
      await trials.tryBest(
        children,
        CHILDREN_TRIED,
        parents.length < POPULATION ? 0 : fitness(parents[POPULATION - 1]),
      );
      population = fittest([...parents, ...children]);
      stale = fitness(population[0]) > fitness(parents[0]) ? 0 : stale + 1;
    }
  }
  await trials.settle();
}
