// The worst dissatisfaction under the least core's shares, the Shapley value and the nucleolus.

/** @import { Answer, Rival, Worst } from "./types.js" */
import { html } from "./dom.js";
import { amount, columnOf, group } from "./format.js";

/**
 * @param {Answer} answer
 * @returns {HTMLElement[]}
 */
export function comparisonTable({ result, options, worst, shapley, nucleolus }) {
  /** @type {[name: string, rival: Rival | undefined][]} */
  const ways = [
    [result.status === "optimal" ? "Least core" : "Best shares found", worst && { worst }],
    ["Shapley value", shapley],
    [options.allocations ? "Nucleolus, restricted alike" : "Nucleolus", nucleolus],
  ];
  const write = columnOf(ways.map(([, rival]) => rival?.worst?.found ?? 0));
  const titles = [
    html("th", { scope: "col" }, "Shares"),
    html("th", { scope: "col", class: "number" }, "Worst"),
    html("th", { scope: "col" }, "Worst group found"),
  ];
  return [
    html("p", { class: "quiet" }, "A group’s dissatisfaction is what it would gain by leaving, before any penalty. Lower is more stable."),
    html("table", {}, html("thead", {}, html("tr", {}, ...titles)), html("tbody", {}, ...ways.map(([name, rival]) => rival && row(name, rival, write)))),
  ];
}

/**
 * @param {string} name
 * @param {Rival} rival
 * @param {(value: number) => string} write
 * @returns {HTMLElement}
 */
function row(name, { worst, remark }, write) {
  const title = html("th", { scope: "row" }, name, worst && remark && html("small", {}, remark));
  return worst
    ? html("tr", {}, title, html("td", { class: "number" }, figure(worst, write)), html("td", {}, group(worst.members)))
    : html("tr", {}, title, html("td", { colspan: 2, class: "quiet" }, remark ?? "Its worst dissatisfaction could not be found."));
}

/**
 * @param {Worst} worst
 * @param {(value: number) => string} write
 * @returns {string}
 */
function figure({ found, upper }, write) {
  if (upper === null) return `at least ${amount(found, "floor")}`;
  return write(found) === write(upper) ? write(upper) : `${amount(found, "floor")} to ${amount(upper, "ceil")}`;
}
