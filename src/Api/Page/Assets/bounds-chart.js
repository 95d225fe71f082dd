// The proven bounds against time.

/** @import { Progress } from "./types.js" */
import { html, legend, svg } from "./dom.js";
import { amount } from "./format.js";

const HEIGHT = 190;
const MARGIN = { top: 22, right: 8, bottom: 24, left: 8 };

/**
 * @param {Progress[]} history At least one entry, oldest first.
 * @param {number} width
 * @returns {Element[]}
 */
export function boundsChart(history, width) {
  const last = history[history.length - 1];
  const bounds = history.flatMap(({ lower, upper }) => [lower, upper ?? lower]);
  const [least, most] = [bounds.reduce((a, b) => Math.min(a, b)), bounds.reduce((a, b) => Math.max(a, b))];
  const [right, floor] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];

  /** @type {(seconds: number) => number} */
  const x = (seconds) => MARGIN.left + (seconds / (last.seconds || 1)) * (right - MARGIN.left);

  /** @type {(value: number) => number} */
  const y = (value) => floor - (most > least ? (value - least) / (most - least) : 0.5) * (floor - MARGIN.top);

  /**
   * A bound holds until the next one is proven, so the line goes in steps.
   * @type {(side: "lower" | "upper") => number[][]}
   */
  const steps = (side) =>
    history.flatMap((now, i) => [now, history[i + 1] ?? now].flatMap(({ seconds }) => (now[side] === null ? [] : [[x(seconds), y(now[side])]])));
  const [lower, upper] = [steps("lower"), steps("upper")];
  const gap = [...upper, ...lower.slice(lower.length - upper.length).reverse()];
  const reading = `At least ${amount(last.lower, "floor")}${last.upper === null ? "; no upper bound yet" : `, at most ${amount(last.upper, "ceil")}`}.`;
  const chart = svg(
    "svg",
    { class: "bounds", viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": reading },
    ...[MARGIN.top, floor].map((level) => svg("line", { class: "grid", x1: MARGIN.left, x2: right, y1: level, y2: level })),
    svg("polygon", { class: "gap", points: gap.join(" ") }),
    svg("polyline", { class: "lower", points: lower.join(" ") }),
    svg("polyline", { class: "upper", points: upper.join(" ") }),
    svg("circle", { class: "lower", cx: right, cy: y(last.lower), r: 3 }),
    last.upper !== null && svg("circle", { class: "upper", cx: right, cy: y(last.upper), r: 3 }),
    svg("text", { x: MARGIN.left, y: MARGIN.top - 7 }, amount(most)),
    svg("text", { x: MARGIN.left, y: HEIGHT - 6 }, amount(least)),
    svg("text", { x: right, y: HEIGHT - 6, "text-anchor": "end" }, `after ${last.seconds.toFixed(1)} s`),
  );
  return [html("p", {}, reading), chart, legend(["upper", "Upper bound"], ["lower", "Lower bound"])];
}
