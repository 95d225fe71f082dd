// A community's use against its generation over time. Where the two overlap, members supply each other.

/** @import { Child } from "../common/dom.js" */
/** @import { Game } from "../common/types.js" */
import { card, fitted, legend, remark, svg } from "../common/dom.js";
import { amount, count } from "../common/format.js";
import { extentOf, roundStep, sumOf } from "../common/numbers.js";

const HEIGHT = 230;
const MARGIN = { top: 20, bottom: 22 };
const PIXELS_A_STEP = 3;

/** @typedef {Record<"use" | "surplus" | "shared", number[]>} Loads */

/**
 * @param {Game} game
 * @returns {Child} Nothing for a game without net loads.
 */
export function loadsCard({ netLoads }) {
  if (!Array.isArray(netLoads)) return undefined;
  const use = netLoads[0].map((_, period) => sumOf(netLoads.map((loads) => Math.max(0, loads[period]))));
  const surplus = netLoads[0].map((_, period) => sumOf(netLoads.map((loads) => Math.max(0, -loads[period]))));
  const shared = use.map((needed, period) => Math.min(needed, surplus[period]));
  const summary =
    `Beyond what each covers itself, members use ${amount(sumOf(use))} and have ${amount(sumOf(surplus))} to spare. ` +
    `Of that, ${amount(sumOf(shared))} meets a neighbour’s use in the same period, before any battery.`;
  return card(
    "loads",
    "Use and generation over time",
    fitted((width) => chart({ use, surplus, shared }, width, summary)),
    legend(["use", "Use"], ["surplus", "Spare generation"], ["shared", "Shared among members"]),
    remark(summary),
  );
}

/**
 * @param {Loads} loads
 * @param {number} width
 * @param {string} summary
 * @returns {SVGElement}
 */
function chart(loads, width, summary) {
  const periods = loads.use.length;
  const periodsAStep = Math.ceil((periods * PIXELS_A_STEP) / width);
  const [use, surplus, shared] = [loads.use, loads.surplus, loads.shared].map((series) => means(series, periodsAStep));
  const highest = extentOf([...use, ...surplus]).most || 1;
  const floor = HEIGHT - MARGIN.bottom;

  /** @type {(value: number) => number} */
  const y = (value) => floor - (value / highest) * (floor - MARGIN.top);

  /** @type {(series: number[]) => string} */
  const stairs = (series) => {
    const steps = series.map((value, step) => `V${y(value)}H${Math.min(1, ((step + 1) * periodsAStep) / periods) * width}`);
    return `M0,${y(series[0])}${steps.join("")}`;
  };
  const tick = roundStep(highest / 2);
  const levels = Array.from({ length: Math.floor(highest / tick) + 1 }, (_, index) => index * tick);
  const first = periodsAStep > 1 ? `Period 1 (means of ${count(periodsAStep)})` : "Period 1";
  return svg(
    "svg",
    { class: "loads", viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": summary },
    ...levels.map((level) => svg("path", { class: "grid", d: `M0,${y(level)}H${width}` })),
    svg("path", { class: "shared", d: `${stairs(shared)}V${floor}H0Z` }),
    svg("path", { class: "surplus", d: stairs(surplus) }),
    svg("path", { class: "use", d: stairs(use) }),
    ...levels.slice(1).map((level) => svg("text", { x: 0, y: y(level) - 5 }, amount(level))),
    svg("text", { x: 0, y: HEIGHT - 5 }, first),
    svg("text", { x: width, y: HEIGHT - 5, "text-anchor": "end" }, `Period ${count(periods)}`),
  );
}

/**
 * @param {number[]} series
 * @param {number} length
 * @returns {number[]} The mean of each run of this length.
 */
function means(series, length) {
  return Array.from({ length: Math.ceil(series.length / length) }, (_, index) => {
    const run = series.slice(index * length, (index + 1) * length);
    return sumOf(run) / run.length;
  });
}
