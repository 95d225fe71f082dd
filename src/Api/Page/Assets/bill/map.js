// The places of a game that has points: a dot for each member, with an area that follows its share.

/** @import { Child } from "../common/dom.js" */
/** @import { Comparison, Game } from "../common/types.js" */
/** @import { Money } from "./money.js" */
import { card, fitted, legend, svg } from "../common/dom.js";
import { count, shortName } from "../common/format.js";
import { extentOf, roundStep } from "../common/numbers.js";
import { sharesOf } from "./money.js";
import { cheapestTree, flatten } from "./places.js";

const MOST_PLACES = 2000;
const MARGIN = 36;
const LONGEST_LABEL = 20;
const LETTER = { width: 7, height: 15 };

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/**
 * @param {Game} game
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {Child} Nothing for a game without points.
 */
export function mapCard(game, { players, recommended }, money) {
  if (game.points?.length !== players.length + 1 || players.length > MOST_PLACES) return undefined;
  const points = flatten(game.points, game.metric);
  const isTree = game.type === "spanningTree";
  const links = isTree ? cheapestTree(game.points, game.metric, game.distances) : [];
  const origin = isTree ? "Source" : "Depot";
  const shares = sharesOf(recommended);
  const largest = extentOf(shares.map(Math.abs)).most || 1;

  /** @type {(width: number) => SVGElement} */
  const draw = (width) => {
    const { places, scale, height } = fit(points, width);
    const widest = Math.max(3, Math.min(width / 32, 18, 90 / Math.sqrt(players.length)));
    const radii = [6, ...shares.map((share) => Math.max(2.5, widest * Math.sqrt(Math.abs(share) / largest)))];
    const dots = players.map((name, player) => {
      const [cx, cy] = places[player + 1];
      const title = svg("title", {}, `${name}: ${money.withCurrency(shares[player])}`);
      return svg("circle", { class: shares[player] < 0 ? "place paid" : "place", cx, cy, r: radii[player + 1] }, title);
    });
    return svg(
      "svg",
      { class: "map", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `A map of ${count(players.length)} members` },
      ...links.map(([from, to]) => svg("path", { class: "branch", d: `M${places[from]}L${places[to]}` })),
      ...dots,
      svg("rect", { class: "origin", x: places[0][0] - 6, y: places[0][1] - 6, width: 12, height: 12 }),
      ...labels([origin, ...players], places, radii, width),
      game.metric === "greatCircle" && scaleBar(scale, width, height),
    );
  };
  const key = legend(
    ["origin", origin],
    ["point", "A member; the area shows its share"],
    shares.some((share) => share < 0) && ["paid", "A member who is paid"],
    isTree && ["branch", "The cheapest network"],
  );
  return card("map", "Where the members are", fitted(draw), key);
}

/**
 * Puts points on the picture at one scale both ways, with north at the top.
 * @param {number[][]} points
 * @param {number} width
 * @returns {{ places: number[][], scale: number, height: number }}
 */
function fit(points, width) {
  const across = extentOf(points.map(([x]) => x));
  const up = extentOf(points.map(([, y]) => y));
  const tallest = Math.min(440, 1.1 * width);
  const tightest = Math.min((width - 2 * MARGIN) / (across.most - across.least), (tallest - 2 * MARGIN) / (up.most - up.least));
  const scale = Number.isFinite(tightest) ? tightest : 1;
  const height = scale * (up.most - up.least) + 2 * MARGIN + LETTER.height;
  const places = points.map(([x, y]) => [width / 2 + scale * (x - (across.least + across.most) / 2), MARGIN + scale * (up.most - y)]);
  return { places, scale, height };
}

/**
 * Each name goes on the first side of its dot that is free, and is left out if none is.
 * @param {string[]} names
 * @param {number[][]} places
 * @param {number[]} radii
 * @param {number} width
 * @returns {Child[]}
 */
function labels(names, places, radii, width) {
  const taken = places.map(([x, y], index) => boxAround(x, y, radii[index], radii[index]));
  return names.map((name, index) => {
    const text = shortName(name, LONGEST_LABEL);
    const [x, y] = places[index];
    const halfWidth = (text.length * LETTER.width) / 2;
    const sideways = radii[index] + 3 + halfWidth;
    const upright = radii[index] + 1 + LETTER.height / 2;
    const inside = Math.min(Math.max(x, halfWidth), width - halfWidth);
    const centres = [
      [x + sideways, y],
      [x - sideways, y],
      [inside, y - upright],
      [inside, y + upright],
    ];
    const boxes = centres.map(([cx, cy]) => boxAround(cx, cy, halfWidth, LETTER.height / 2));
    const free = boxes.findIndex((box) => box.left >= 0 && box.right <= width && !taken.some((other) => overlap(box, other)));
    if (free < 0) return undefined;
    taken.push(boxes[free]);
    const anchors = [
      [boxes[free].left, "start"],
      [boxes[free].right, "end"],
    ];
    const [start, anchor] = anchors[free] ?? [inside, "middle"];
    return svg("text", { x: start, y: centres[free][1] + 4, "text-anchor": anchor }, text);
  });
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} halfWidth
 * @param {number} halfHeight
 * @returns {Box}
 */
function boxAround(x, y, halfWidth, halfHeight) {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

/**
 * @param {Box} first
 * @param {Box} second
 * @returns {boolean}
 */
function overlap(first, second) {
  return first.left < second.right && second.left < first.right && first.top < second.bottom && second.top < first.bottom;
}

/**
 * @param {number} scale Pixels to the km.
 * @param {number} width
 * @param {number} height
 * @returns {SVGElement}
 */
function scaleBar(scale, width, height) {
  const km = roundStep(width / 5 / scale);
  const bar = svg("path", { class: "ruler", d: `M12,${height - 16}v5h${km * scale}v-5` });
  return svg("g", {}, bar, svg("text", { x: 18 + km * scale, y: height - 9 }, `${count(km)} km`));
}
