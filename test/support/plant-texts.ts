// Small models with one construct each, for the tests of what a user is shown.

export const REWORK = `resource Mill, Gauge, Pack
process P {
  stage cut uses Mill time 3
  stage test uses Gauge time 2
  stage pack uses Pack time 1
  start cut
  route cut -> test
  chance test -> pack = 95%, cut = 5%
}`;

export const UNRELIABLE = `resource M1 mtbf 10 mttr 5
resource M2 mtbf 5 mttr 2.5
resource Buffer capacity 2
process P {
  stage a uses M1 time 1 yield 80%
  stage queue uses Buffer time 0
  stage b uses M2 time 1
  route a -> queue -> b
}`;

/** The left part needs the saw again, which the next job may have taken. */
export const FORK = `resource Saw, L, R, Bench
process P {
  stage cut uses Saw time 1
  stage left1 uses L time 1
  stage left2 uses Saw time 1
  stage right uses R time 2
  stage fit uses Bench time 1
  route cut -> (left1 & right)
  route left1 -> left2
  route (left2 & right) -> fit
}`;

export const FEEDERS = `resource A, B, Bench
process P {
  stage frame uses A time 2
  stage panel uses B time 1.5
  stage fit uses Bench time 1
  route (frame & panel) -> fit
}`;

export const SET_UPS = `resource Mill
changeover Mill(gears -> hubs) time 3
changeover Mill(hubs -> gears) time 7
process Gear { stage cut uses Mill(gears) time 4 }
process Hub { stage cut uses Mill(hubs) time 6 }
mix Gear = 2, Hub = 1
round 3`;

export const CARRIER = `resource In, Etch, Out
carrier Robot pick 1 place 1 travel 1
process P {
  stage enter uses In time 0
  stage etch uses Etch time 6
  stage leave uses Out time 0
  route enter -> etch -> leave by Robot
}`;
