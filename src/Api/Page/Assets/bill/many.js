// The shares of more members than can be listed: the two ends, their spread, and a search by name.

import { html, svg } from "../common/dom.js";
import { amount, count, shortName } from "../common/format.js";

const MOST_LISTED = 60;
const FROM_EACH_END = 6;
const BINS = 60;
const HEIGHT = 100;

/**
 * Every player of a small game; of a large one, those with the largest and the smallest shares, and all the shares in rising order.
 * @param {number[]} shares
 * @returns {{ shown: number[], sorted?: Float64Array }}
 */
export function pickPlayers(shares) {
  if (shares.length <= MOST_LISTED) return { shown: [...shares.keys()] };
  const sorted = new Float64Array(shares).sort();

  /** @type {number[]} */
  const shown = [];
  for (const share of [...sorted.subarray(0, FROM_EACH_END), ...sorted.subarray(-FROM_EACH_END)].reverse()) {
    let player = shares.indexOf(share);
    while (shown.includes(player)) player = shares.indexOf(share, player + 1);
    shown.push(player);
  }
  return { shown, sorted };
}

/**
 * Says, between the rows of the two ends, how many members are not listed.
 * @param {HTMLElement[]} rows
 * @param {number} playerCount
 * @returns {HTMLElement[]}
 */
export function markGap(rows, playerCount) {
  if (rows.length === playerCount) return rows;
  const text = `${count(playerCount - rows.length)} members with shares between these`;
  return rows.toSpliced(FROM_EACH_END, 0, html("tr", { class: "gap" }, html("td", { colspan: rows[0].children.length }, text)));
}

/**
 * @param {Float64Array} sorted
 * @returns {HTMLElement | undefined} A histogram, unless all the shares are equal.
 */
export function spread(sorted) {
  const least = sorted[0];
  const most = sorted[sorted.length - 1];
  if (least === most) return undefined;
  const bins = new Uint32Array(BINS);
  for (const share of sorted) bins[Math.min(BINS - 1, Math.floor(((share - least) / (most - least)) * BINS))]++;
  const tallest = Math.max(...bins);
  const bars = [...bins].map((members, bin) => {
    const height = members === 0 ? 0 : Math.max(1, (HEIGHT * members) / tallest);
    return svg("rect", { x: bin + 0.08, width: 0.84, y: HEIGHT - height, height }, svg("title", {}, `${count(members)} members`));
  });
  const title = "Members by size of share";
  const chart = svg("svg", { viewBox: `0 0 ${BINS} ${HEIGHT}`, preserveAspectRatio: "none", role: "img", "aria-label": title }, ...bars);
  const axis = [amount(least), title, amount(most)].map((text) => html("span", {}, text));
  return html("figure", { class: "histogram" }, chart, html("figcaption", {}, ...axis));
}

/**
 * @param {string[]} players
 * @param {(player: number) => string} shareOf
 * @returns {HTMLElement}
 */
export function playerFinder(players, shareOf) {
  const name = html("input", { type: "search", autocomplete: "off" });
  const found = html("p", { class: "found", role: "status" });
  name.addEventListener("input", () => {
    const player = players.indexOf(name.value);
    const report = player < 0 ? "No member has exactly this name." : `The share of ${shortName(name.value)} is ${shareOf(player)}.`;
    found.textContent = name.value === "" ? "" : report;
  });
  return html("div", { class: "stack" }, html("label", { class: "finder" }, "Find a member by name", name), found);
}
