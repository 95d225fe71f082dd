// The core and the least core of a three-player game, as sets of allocations.

/** @import { Options } from "../common/types.js" */

/**
 * @typedef {object} ThreePlayers
 * @property {1 | -1} sign 1 for costs, −1 for profits.
 * @property {number} total
 * @property {number[]} alone
 * @property {number[]} withoutEach The value of the pair that leaves each player out.
 */

/** @typedef {{ members: number[], value: number }} Valued */

/** @typedef {(point: number[]) => number} Excess At most 0 where a constraint holds. */

/**
 * @param {ThreePlayers} game
 * @returns {Valued[]}
 */
export function coalitionsOf({ alone, withoutEach }) {
  return [0, 1, 2].flatMap((i) => [
    { members: [i], value: alone[i] },
    { members: [(i + 1) % 3, (i + 2) % 3], value: withoutEach[i] },
  ]);
}

/**
 * The corners of the set of allocations under which no coalition's dissatisfaction is above its penalty; none if it is empty.
 * @param {ThreePlayers} game
 * @param {number} z
 * @param {Options} options
 * @param {number} slack Forgiven in each constraint, so that rounding does not lose a set that is a point or a line.
 * @returns {number[][]}
 */
export function stableRegion(game, z, { penalty, allocations }, slack) {
  /** @type {(coalition: Valued) => number} */
  const allowance = ({ members, value }) => {
    if (penalty === "perCapita") return z * members.length;
    return penalty === "proportional" ? z * value : z;
  };

  /** @type {(coalition: Valued) => Excess} */
  const dissatisfaction = (coalition) => (point) => game.sign * (coalition.members.reduce((sum, i) => sum + point[i], 0) - coalition.value);
  const coalitions = coalitionsOf(game);
  const singles = coalitions.filter(({ members }) => members.length === 1);

  /** @type {Record<string, Excess[] | undefined>} */
  const restrictions = {
    nonNegative: [0, 1, 2].map((i) => (point) => -point[i]),
    individuallyRational: singles.map(dissatisfaction),
    basePolytope: coalitions.map((coalition) => (point) => -dissatisfaction(coalition)(point)),
  };

  /** @type {Excess[]} */
  const constraints = coalitions.map((coalition) => (point) => dissatisfaction(coalition)(point) - allowance(coalition));

  // The single players' constraints bound a triangle, which the others then cut.
  const limits = singles.map((single) => single.value + game.sign * (allowance(single) + slack));
  return [...constraints, ...(restrictions[allocations ?? ""] ?? [])].reduce(
    (polygon, excess) => clip(polygon, (point) => excess(point) - 2 * slack),
    cornersOf(limits, game.total),
  );
}

/**
 * The triangle of allocations in whose corners two players have their base and the third has the rest.
 * @param {number[]} base
 * @param {number} total
 * @returns {number[][]}
 */
export function cornersOf(base, total) {
  const rest = total - base[0] - base[1] - base[2];
  return base.map((_, corner) => base.map((share, i) => (i === corner ? share + rest : share)));
}

/**
 * One step of Sutherland and Hodgman's algorithm.
 * @param {number[][]} polygon
 * @param {Excess} excess
 * @returns {number[][]}
 */
function clip(polygon, excess) {
  return polygon.flatMap((from, at) => {
    const to = polygon[(at + 1) % polygon.length];
    const here = excess(from);
    const there = excess(to);
    const crosses = here <= 0 !== there <= 0;
    const crossing = crosses ? [from.map((share, i) => share + ((to[i] - share) * here) / (here - there))] : [];
    return here <= 0 ? [from, ...crossing] : crossing;
  });
}
