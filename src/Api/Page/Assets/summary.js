// The shares of more players than can be listed: their spread, and a search by name.

/** @import { Answer } from "./types.js" */
import { html, svg } from "./dom.js";
import { amount, count, shortName } from "./format.js";

const BINS = 60;
const HEIGHT = 100;

/**
 * @param {Float64Array} sorted
 * @returns {HTMLElement}
 */
export function summary(sorted) {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const figures = {
    Players: count(sorted.length),
    Total: amount(sorted.reduce((sum, share) => sum + share, 0)),
    Smallest: amount(least),
    Median: amount((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2),
    Largest: amount(most),
  };
  const entries = Object.entries(figures).map(([name, figure]) => html("div", {}, html("dt", {}, name), html("dd", {}, figure)));
  return html("div", { class: "stack" }, html("dl", { class: "figures" }, ...entries), least < most && histogram(sorted, least, most));
}

/**
 * @param {Answer} answer
 * @returns {HTMLElement}
 */
export function playerFinder({ result }) {
  const name = html("input", { type: "search", autocomplete: "off" });
  const found = html("p", { id: "found", role: "status" });
  name.addEventListener("input", () => {
    const player = result.players.indexOf(name.value);
    const report = player < 0 ? "No player has exactly this name." : `The share of ${shortName(name.value)} is ${amount(result.allocation[player])}.`;
    found.textContent = name.value === "" ? "" : report;
  });
  return html("div", { class: "stack" }, html("label", { class: "finder" }, "Find a player by name", name), found);
}

/**
 * @param {Float64Array} shares
 * @param {number} least
 * @param {number} most
 * @returns {HTMLElement}
 */
function histogram(shares, least, most) {
  const bins = new Uint32Array(BINS);
  for (const share of shares) bins[Math.min(BINS - 1, Math.floor(((share - least) / (most - least)) * BINS))]++;
  const tallest = Math.max(...bins);
  const bars = [...bins].map((players, bin) => {
    const height = players === 0 ? 0 : Math.max(1, (HEIGHT * players) / tallest);
    return svg("rect", { x: bin + 0.08, width: 0.84, y: HEIGHT - height, height }, svg("title", {}, `${count(players)} players`));
  });
  const chart = svg("svg", { viewBox: `0 0 ${BINS} ${HEIGHT}`, preserveAspectRatio: "none", role: "img", "aria-label": "Players by size of share" }, ...bars);
  const axis = [amount(least), "Players by size of share", amount(most)].map((text) => html("span", {}, text));
  return html("figure", { class: "histogram" }, chart, html("figcaption", {}, ...axis));
}
