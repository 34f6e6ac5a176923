import type { Limits } from '../logic/explore.js';
import { forecastSize } from '../logic/size-forecast.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { isResting, roundOf, type Plant } from '../plant/plant.js';
import { NO_STAGE } from '../plant/table.js';
import { count } from '../wording/numbers.js';
import { fitsBlocks } from './blocks/bins.js';
import { BlockProcess } from './blocks/block-process.js';
import { BlockSpace } from './blocks/block-space.js';
import { countBlocks } from './blocks/count.js';
import { countPlacements } from './blocks/placements.js';
import { surveyGeneral } from './general/general-process.js';
import type { Survey } from './process/plant-process.js';

/** The general builder is slow, so its end is forecast as soon as it has taken this much. */
const BYTES_BEFORE_FORECAST = 2 ** 25;
/** What a node takes there with its actions, if there are only a few of them. */
const LEAST_BYTES_PER_NODE = 500;
/** The jobs in the plant rule out some states of the round, so only this share of them is counted. */
const SHARE_OF_ROUND_STATES = 0.4;

/**
 * Counts the nodes of a supervised plant, or refuses if they would not fit. This is the one place that chooses
 * between the block layout, which is fast, and the general builder, which takes any event table.
 */
export function surveyNodes(plant: Plant, supervisor: Supervisor, limits: Limits): Survey {
  const untimed = plant.stages.find(({ time }) => !time);
  if (untimed) throw new Error(`Stage ${untimed.name} has no time.`);
  if (!fitsBlocks(plant)) return surveyWithForecast(plant, supervisor, limits);
  const counted = countBlocks(plant, supervisor, limits);
  return { nodes: counted.nodes, build: (context) => new BlockProcess(new BlockSpace(counted, context), context) };
}

function surveyWithForecast(plant: Plant, supervisor: Supervisor, limits: Limits): Survey {
  let isForecast = false;
  const subject = () => "The model's nodes";
  const memory = limits.memory.watched((inUse) => {
    limits.memory.require(inUse, subject);
    if (isForecast || inUse < BYTES_BEFORE_FORECAST) return;
    isForecast = true;
    const nodes = forecastMarkings(plant, supervisor, limits.memory.free / LEAST_BYTES_PER_NODE, limits);
    const size = () => `A forecast puts the model at about ${count(Number(nodes.toPrecision(2)))} nodes or more, which`;
    limits.memory.require(nodes * LEAST_BYTES_PER_NODE, size);
  });
  const survey = surveyGeneral(plant, supervisor, { ...limits, memory });
  limits.memory.claim(memory.claimed, subject);
  return survey;
}

/** It takes the jobs' phases, the settings of the free resources and the round so far to vary freely. */
export function forecastMarkings(plant: Plant, supervisor: Supervisor, enough: number, limits: Limits): number {
  const { stages, places, settingPlaces, changes } = plant;
  const bins = stages.map(() => 0);
  places.forEach(({ stage }, place) => stage !== NO_STAGE && isResting(plant, place) && bins[stage]++);
  const settings = plant.resources.map((_, resource) => new Set(settingPlaces[resource]).size || 1);
  for (const { resource, phases } of changes) settings[resource] += phases.length;
  const rounds = (roundOf(plant) ?? []).reduce((all, loads) => all * (loads + 1), 1);
  const ofEmptyPlant = settings.reduce((all, own) => all * own, Math.max(1, SHARE_OF_ROUND_STATES * rounds));
  const weigh = (stage: number, jobs: number) => {
    if (jobs === 0 || bins[stage] === 0) return Number(jobs === 0);
    const pinned = stages[stage].needs.reduce((all, { resource }) => all * settings[resource], 1);
    return countPlacements(jobs, bins[stage]) / pinned;
  };
  const { size } = forecastSize(plant, supervisor, weigh, enough / ofEmptyPlant, limits);
  return Math.min(ofEmptyPlant * size, Number.MAX_VALUE);
}
