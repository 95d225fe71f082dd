// The picture of a three-player game: each point of the plane is one way to share.

/** @import { Child } from "../common/dom.js" */
/** @import { Proof } from "./proof.js" */
/** @import { ThreePlayers } from "./regions.js" */
import { card, html, legend, remark, svg } from "../common/dom.js";
import { amount, group, shortName } from "../common/format.js";
import { extentOf, sumOf } from "../common/numbers.js";
import { coalitionsOf, cornersOf, stableRegion } from "./regions.js";

const WIDTH = 440;
const HEIGHT = 380;
const MARGIN = 46;

/** A triangle of stand-alone values that is smaller than this part of the picture is too small to frame it. */
const SMALLEST_FRAME = 0.3;

/**
 * @param {Proof} proof
 * @returns {Child} Nothing unless there are three players and every value is known.
 */
export function triangle({ result, options, sense, alone, withoutEach, comparison }) {
  const { players, allocation } = result;
  const pairs = withoutEach?.filter((value) => value !== null) ?? [];
  const singles = alone?.filter((value) => value !== null) ?? [];
  if (singles.length !== 3 || pairs.length !== 3) return undefined;

  /** @type {ThreePlayers} */
  const game = { sign: sense === "cost" ? 1 : -1, total: sumOf(allocation), alone: singles, withoutEach: pairs };
  const lines = coalitionsOf(game).map(({ members, value }) => {
    const player = members.length === 1 ? members[0] : 3 - members[0] - members[1];
    return { members, player, share: members.length === 1 ? value : game.total - value };
  });
  const magnitude = Math.max(...lines.map(({ share }) => Math.abs(share)));
  const farthest = Math.max(...lines.map(({ player, share }) => Math.abs(share - allocation[player])));

  // In an additive game all the lines meet in one point, and give no scale.
  const spread = farthest > 1e-9 * magnitude ? farthest : magnitude / 3 || 1;
  const isNatural = Math.abs(game.total - sumOf(game.alone)) >= SMALLEST_FRAME * spread;
  const corners = cornersOf(isNatural ? game.alone : allocation.map((share) => share - 1.5 * spread), game.total);

  const slack = 1e-7 * spread + 1e-12 * magnitude;
  const core = result.core === "empty" ? [] : stableRegion(game, 0, {}, slack);
  const leastCore = result.status === "optimal" ? stableRegion(game, result.value, options, slack) : [];
  const rules = comparison?.results.filter(({ kind }) => kind === "rule") ?? [];
  const shapleyPoint = rules.find(({ name }) => name === "shapley")?.allocation;
  const nucleolusPoint = rules.find(({ name }) => name === "nucleolus")?.allocation;
  const place = projection(corners, [...corners, ...core, ...leastCore, allocation, shapleyPoint ?? allocation]);

  /** @type {(kind: string, points: number[][], title: string) => Child} */
  const shape = (kind, points, title) =>
    points.length > 0 &&
    svg("path", { class: kind, d: `M${points.map(place).join("L")}${kind === "limit" ? "" : "Z"}` }, svg("title", {}, title));

  /** @type {(kind: string, point: number[] | undefined, outline: string, title: string) => Child} */
  const dot = (kind, point, outline, title) =>
    point && svg("path", { class: kind, d: `M${place(point)}${outline}` }, svg("title", {}, `${title}: ${coordinates(point)}`));
  const reach = 20 * (spread + Math.abs(game.total - sumOf(game.alone)));
  const limits = lines.map(({ members, player, share }) => {
    const ends = [reach, -reach].map((way) =>
      allocation.map((own, i) => own + (share - allocation[player]) * (i === player ? 1 : -0.5) + way * [0, 1, -1][(i - player + 3) % 3]),
    );
    const title = `As well off as alone: ${group(members.map((i) => players[i]))}`;
    return (members.length === 2 || !isNatural) && shape("limit", ends, title);
  });
  const labels = corners.flatMap((corner, i) => {
    const [x, y] = place(corner);
    const at = { x: [x, x - MARGIN + 6, x + MARGIN - 6][i], "text-anchor": ["middle", "start", "end"][i] };
    const top = i === 0 ? y - 26 : y + 20;
    return [
      svg("text", { ...at, y: top, class: "name" }, shortName(players[i], 24)),
      svg("text", { ...at, y: top + 16 }, coordinates(corner)),
    ];
  });
  const picture = svg(
    "svg",
    {
      class: "triangle",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": `The shares ${coordinates(allocation)} among all ways to share`,
    },
    shape("frame", corners, "Ways to share"),
    shape("core", core, "Core"),
    ...limits,
    shape("least-core", leastCore, "Least core"),
    dot("share", allocation, "m-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0", "These shares"),
    dot("nucleolus", nucleolusPoint, "m-2.5,0a2.5,2.5 0 1 0 5,0a2.5,2.5 0 1 0 -5,0", "Nucleolus"),
    dot("shapley", shapleyPoint, "m0,-5l5,5l-5,5l-5,-5z", "Shapley value"),
    ...labels,
  );
  const key = legend(
    core.length > 0 && ["core", "Core"],
    leastCore.length > 0 && ["least-core", "Least core"],
    ["point", "These shares"],
    shapleyPoint && ["shapley", "Shapley value"],
    nucleolusPoint && ["nucleolus", "Nucleolus"],
    ["limit", `A ${isNatural ? "pair" : "group"} does as well as alone`],
  );
  const sides = isNatural ? " Along the side opposite a player’s corner, that player does as well as alone." : "";
  const caption = `Each point is one way to share ${amount(game.total)}.${sides}${result.core === "empty" ? " The core is empty." : ""}`;
  return card(
    "triangle",
    "Every way to share",
    html("div", { class: "beside" }, picture, html("div", { class: "stack" }, remark(caption), key)),
  );
}

/**
 * Maps allocations to the picture, so that the corners form an upright equilateral triangle and all the points fit.
 * @param {number[][]} corners
 * @param {number[][]} points
 * @returns {(point: number[]) => number[]}
 */
function projection(corners, points) {
  const side = corners[0][0] - corners[1][0];

  /** @type {(point: number[]) => number[]} */
  const flat = (point) => {
    const [top, right] = [0, 2].map((i) => (point[i] - corners[1][i]) / side);
    return [right + top / 2, (-top * Math.sqrt(3)) / 2];
  };
  const across = extentOf(points.map((point) => flat(point)[0]));
  const down = extentOf(points.map((point) => flat(point)[1]));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (across.most - across.least), (HEIGHT - 2 * MARGIN) / (down.most - down.least));
  return (point) => {
    const [x, y] = flat(point);
    return [WIDTH / 2 + scale * (x - (across.least + across.most) / 2), HEIGHT / 2 + scale * (y - (down.least + down.most) / 2)];
  };
}

/**
 * @param {number[]} point
 * @returns {string}
 */
function coordinates(point) {
  const size = Math.max(...point.map(Math.abs));
  return point.map((share) => amount(Math.abs(share) < 1e-12 * size ? 0 : Number(share.toPrecision(12)))).join(" · ");
}
