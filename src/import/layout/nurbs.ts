import { distance, type Coordinates } from './network.js';

/** So many chords for each span measure even a half circle to within 0.05%. */
const CHORDS = 32;
const HIGHEST_DEGREE = 10;

export interface Nurbs {
  degree: number;
  knots: number[];
  points: { position: Coordinates; weight: number }[];
}

/** Gives undefined if the figures describe no curve. */
export function lengthOfCurve(curve: Nurbs): number | undefined {
  const { degree, knots, points } = curve;
  const isCurve =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= HIGHEST_DEGREE &&
    knots.length === points.length + degree + 1 &&
    knots.every((knot, index) => index === 0 || knot >= knots[index - 1]) &&
    knots[degree] < knots[points.length];
  if (!isCurve) return undefined;
  let length = 0;
  let last: Coordinates | undefined;
  for (let span = degree; span < points.length; span++) {
    const width = knots[span + 1] - knots[span];
    for (let chord = 0; width > 0 && chord <= CHORDS; chord++) {
      const next = pointAt(curve, span, knots[span] + (width * chord) / CHORDS);
      length += last ? distance(last, next) : 0;
      last = next;
    }
  }
  return Number.isFinite(length) ? length : undefined;
}

/** De Boor's algorithm, in homogeneous coordinates. */
function pointAt({ degree, knots, points }: Nurbs, span: number, parameter: number): Coordinates {
  const first = span - degree;
  const mixed = points.slice(first, span + 1).map(({ position: [x, y], weight }) => [x * weight, y * weight, weight]);
  for (let round = 1; round <= degree; round++) {
    for (let index = degree; index >= round; index--) {
      const [low, high] = [knots[first + index], knots[span + 1 + index - round]];
      const share = (parameter - low) / (high - low);
      for (let axis = 0; axis < 3; axis++)
        mixed[index][axis] = (1 - share) * mixed[index - 1][axis] + share * mixed[index][axis];
    }
  }
  const [x, y, weight] = mixed[degree];
  return [x / weight, y / weight];
}
