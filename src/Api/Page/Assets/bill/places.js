// The geometry behind the map.

const KM_PER_DEGREE = 111.2;
const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * Points as [east, north]. Degrees become km on a plane that is true to scale at the first point.
 * @param {number[][]} points
 * @param {string | undefined} metric
 * @returns {number[][]}
 */
export function flatten(points, metric) {
  if (metric !== "greatCircle") return points;
  const [firstLatitude, firstLongitude] = points[0];
  const narrowing = Math.cos(firstLatitude * RADIANS_PER_DEGREE);
  return points.map(([latitude, longitude]) => {
    const degreesEast = ((longitude - firstLongitude + 540) % 360) - 180;
    return [KM_PER_DEGREE * narrowing * degreesEast, KM_PER_DEGREE * latitude];
  });
}

/**
 * A minimum spanning tree, by Prim's algorithm.
 * @param {number[][]} points
 * @param {string | undefined} metric
 * @param {number[][] | undefined} distances Those that count, if the points are only for drawing.
 * @returns {number[][]} Its links, as pairs of places.
 */
export function cheapestTree(points, metric, distances) {
  // Chords through the globe are in the same order as the arcs over them.
  const positions = metric === "greatCircle" ? points.map(onUnitSphere) : points;

  /** @type {(from: number, to: number) => number} */
  const length = (from, to) => distances?.[from][to] ?? Math.hypot(...positions[from].map((value, axis) => value - positions[to][axis]));
  const outside = new Set([...points.keys()].slice(1).map((to) => ({ from: 0, to, length: length(0, to) })));
  const links = [];
  while (outside.size > 0) {
    const nearest = [...outside].reduce((best, link) => (link.length < best.length ? link : best));
    outside.delete(nearest);
    links.push([nearest.from, nearest.to]);
    for (const link of outside) {
      const fromNearest = length(nearest.to, link.to);
      if (fromNearest < link.length) Object.assign(link, { from: nearest.to, length: fromNearest });
    }
  }
  return links;
}

/**
 * @param {number[]} point Latitude and longitude.
 * @returns {number[]}
 */
function onUnitSphere(point) {
  const [latitude, longitude] = point.map((degrees) => degrees * RADIANS_PER_DEGREE);
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}
