// The proven bounds against time.

/** @import { Progress } from "../common/types.js" */
import { html, legend, svg } from "../common/dom.js";
import { amount } from "../common/format.js";
import { extentOf } from "../common/numbers.js";

const HEIGHT = 190;
const MARGIN = { top: 22, right: 8, bottom: 24, left: 8 };

/**
 * @param {Progress[]} history At least one entry, oldest first.
 * @param {number} width
 * @returns {Element[]}
 */
export function boundsChart(history, width) {
  const last = history[history.length - 1];
  const { least, most } = extentOf(history.flatMap(({ lower, upper }) => [lower, upper ?? lower]));
  const right = width - MARGIN.right;
  const floor = HEIGHT - MARGIN.bottom;

  /** @type {(seconds: number) => number} */
  const x = (seconds) => MARGIN.left + (seconds / (last.seconds || 1)) * (right - MARGIN.left);

  /** @type {(value: number) => number} */
  const y = (value) => floor - (most > least ? (value - least) / (most - least) : 0.5) * (floor - MARGIN.top);

  /**
   * A bound holds until the next one is proven, so the line goes in steps.
   * @type {(side: "lower" | "upper") => number[][]}
   */
  const steps = (side) =>
    history.flatMap((now, i) => {
      const bound = now[side];
      const next = history[i + 1] ?? now;
      return bound === null ? [] : [now, next].map(({ seconds }) => [x(seconds), y(bound)]);
    });
  const lower = steps("lower");
  const upper = steps("upper");
  const gap = [...upper, ...lower.slice(lower.length - upper.length).reverse()];
  const ceiling = last.upper === null ? "; there is no upper bound yet" : `, and at most ${amount(last.upper, "ceil")}`;
  const reading = `The penalty that keeps every group from leaving is at least ${amount(last.lower, "floor")}${ceiling}.`;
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
