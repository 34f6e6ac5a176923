import { compile } from '../../src/language/compile.js';
import { plantText, randomPlants } from '../plants/random-plants.js';

export const validPlants = (options) =>
  randomPlants(options).filter((plant) => compile(plantText(plant)).system !== undefined);

export const CHAIR = `resource Mill mtbf 60 mttr 5
  resource Saw, Booth, Bench, Gauge, Pack
  process Chair {
    stage cut uses Saw time 2 yield 90%
    stage legs uses Mill time 6
    stage seat uses Booth time 5
    stage fit uses Bench time 3
    stage test uses Gauge time 1
    stage mend uses Bench time 4
    stage pack uses Pack time 1
    route cut -> (legs & seat) -> fit -> test
    chance test -> pack = 80%, mend = 20%
    route mend -> test
  }`;

export const FEEDERS = `resource Press, Bench
  resource Shelf capacity 2
  process Box {
    stage body uses Press time 2
    stage lid uses Shelf time 1
    stage close uses Bench time 1
    route (body & lid) -> close
  }`;

export const SET_UPS = `resource Mill, Oven
  changeover Mill(gears -> hubs) time 3
  changeover Mill(hubs -> gears) time 7
  process Gear { stage cut uses Mill(gears) time 4 stage bake uses Oven time 5 route cut -> bake }
  process Hub { stage cut uses Mill(hubs) time 6 stage bake uses Oven time 2 route cut -> bake }
  mix Gear = 2, Hub = 1
  round 6`;

export const CARRIED_REWORK = `resource Lathe, Gauge, Bench, Out
  carrier Robot pick 0.2 place 0.2 travel 0.5
  process Shaft {
    stage turn uses Lathe time 3
    stage test uses Gauge time 1
    stage mend uses Bench time 2
    stage leave uses Out time 0
    route turn -> test by Robot
    chance test -> leave = 70%, mend = 30% by Robot
    route mend -> test by Robot
  }`;

/** Feeders that cross each other's resources, and those of another product. */
export const CROSSED_FEEDERS = `resource A capacity 2
  resource B capacity 2
  resource C, D
  process P {
    stage a uses A time 1
    stage b uses B time 1
    stage a2 uses B time 1
    stage b2 uses C time 1
    stage fit uses A + D time 1
    route a -> a2
    route b -> b2
    route (a2 & b2) -> fit
  }
  process Q { stage c uses C time 1 stage d uses A time 1 route c -> d }`;
