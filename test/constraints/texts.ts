/** Jobs that meet head on. */
export const CORRIDOR = `resource Left, Right
process East { stage e1 uses Left time 1 stage e2 uses Right time 1 route e1 -> e2 }
process West { stage w1 uses Right time 1 stage w2 uses Left time 1 route w1 -> w2 }
mix East = 1, West = 1
`;

/** With the siding, all routes cannot deadlock. The quicker of the two single routes can. */
export const SIDING = `resource Left, Right, Siding
process East {
  stage e1 uses Left time 1
  stage e2 uses Right time 1
  stage e3 uses Siding time 5
  route e1 -> (e2 | e3)
  keep 1 route
}
process West { stage w1 uses Right time 1 stage w2 uses Left time 1 route w1 -> w2 }
mix East = 1, West = 1
supervisor none
`;

/** A job at the gauge and one at the bench block each other's way out, but each can go round its own loop for ever. */
export const LIVELOCK = `resource A, B
process P { stage a uses A time 1 stage out uses B time 1 start a chance a -> a = 50%, out = 50% }
process Q { stage b uses B time 1 stage out uses A time 1 start b chance b -> b = 50%, out = 50% }
supervisor none
`;

export const TWO_WAY = `zone A, B, C
lane A <-> B <-> C time 1
process Out { stage load uses A time 1 trip go from A to C stage unload uses C time 1 route load -> go -> unload }
process Back { stage load uses C time 1 trip go from C to A stage unload uses A time 1 route load -> go -> unload }
mix Out = 1, Back = 1
`;

/** Two flows along a row of wide stations. Head on they deadlock only when it is crowded, far from the empty state. */
export function crowdedRow(isHeadOn) {
  const stations = [...Array(8).keys()];
  const flow = (name, order) =>
    `process ${name} { ${order.map((at) => `stage s${at} uses R${at} time 1`).join(' ')} route ${order.map((at) => `s${at}`).join(' -> ')} }`;
  return `resource ${stations.map((at) => `R${at}`).join(', ')} capacity 9
    ${flow('Up', stations)}
    ${flow('Down', isHeadOn ? stations.toReversed() : stations)}
    supervisor none`;
}
