// The shares as a table with bars.

/** @import { Answer } from "./types.js" */
import { html, legend } from "./dom.js";
import { columnOf, count, shortName } from "./format.js";

const MOST_LISTED = 40;
const FROM_EACH_END = 6;

/**
 * Every player of a small game; of a large one, those with the largest and the smallest shares, and all the shares in rising order.
 * @param {number[]} allocation
 * @returns {{ shown: number[], sorted?: Float64Array }}
 */
export function pickPlayers(allocation) {
  if (allocation.length <= MOST_LISTED) return { shown: [...allocation.keys()] };
  const sorted = new Float64Array(allocation).sort();

  /** @type {number[]} */
  const shown = [];
  for (const share of [...sorted.subarray(0, FROM_EACH_END), ...sorted.subarray(-FROM_EACH_END)].reverse()) {
    let player = allocation.indexOf(share);
    while (shown.includes(player)) player = allocation.indexOf(share, player + 1);
    shown.push(player);
  }
  return { shown, sorted };
}

/**
 * @param {Answer} answer
 * @param {number[]} shown
 * @returns {import("./dom.js").Child[]}
 */
export function shareTable(answer, shown) {
  const { result, alone, ranges, shapley, nucleolus, sense } = answer;
  const { players, allocation, rounded } = result;
  const varies = ranges?.some(({ min, max }) => min < max) ?? false;

  /** @type {[title: string, isKnown: unknown, figures: (i: number) => (number | undefined)[]][]} */
  const all = [
    [sense === "cost" ? "Pays" : sense === "profit" ? "Gets" : "Share", true, (i) => [allocation[i]]],
    ["Alone", alone.size > 0, (i) => [alone.get(i)]],
    ["Range", varies, (i) => [...new Set([ranges?.[i].min, ranges?.[i].max])]],
    ["Shapley", shapley?.shares, (i) => [shapley?.shares?.[i]]],
    ["Nucleolus", nucleolus?.shares, (i) => [nucleolus?.shares?.[i]]],
    ["Rounded", rounded, (i) => [rounded?.allocation[i]]],
  ];
  const columns = all.filter(([, isKnown]) => isKnown);
  const everyFigure = columns.flatMap(([, , figures]) => shown.flatMap(figures)).filter((figure) => figure !== undefined);
  const write = columnOf(everyFigure);
  const [least, most] = [Math.min(0, ...everyFigure), Math.max(0, ...everyFigure)];

  /** @type {(kind: string, from: number | undefined, to?: number) => HTMLElement | undefined} */
  const mark = (kind, from, to = from) => {
    if (from === undefined || to === undefined) return undefined;
    const element = html("span", { class: `mark ${kind}` });
    element.style.setProperty("--from", `${(100 * (Math.min(from, to) - least)) / (most - least || 1)}%`);
    element.style.setProperty("--length", `${(100 * Math.abs(to - from)) / (most - least || 1)}%`);
    return element;
  };
  const rows = shown.map((i) => {
    const marks = [
      mark("zero", 0),
      mark("alone", alone.get(i), 0),
      mark("share", allocation[i], 0),
      ranges && ranges[i].min < ranges[i].max && mark("range", ranges[i].min, ranges[i].max),
      mark("shapley", shapley?.shares?.[i]),
      mark("nucleolus", nucleolus?.shares?.[i]),
    ];
    const cells = columns.map(([title, , figures]) => {
      const texts = figures(i).map((figure) => (figure === undefined ? "unknown" : write(figure)));
      return html("td", { class: "number", "data-title": title }, texts.join(" to "));
    });
    const bars = html("td", { class: "bars" }, html("div", { class: "track" }, ...marks));
    return html("tr", {}, html("th", { scope: "row" }, shortName(players[i])), bars, ...cells);
  });
  const isCut = shown.length < players.length;
  if (isCut) {
    const between = `${count(players.length - shown.length)} players with shares between these`;
    rows.splice(FROM_EACH_END, 0, html("tr", { class: "gap" }, html("td", { colspan: columns.length + 2 }, between)));
  }
  const titles = columns.map(([title]) => html("th", { scope: "col", class: "number" }, title));
  const head = html("tr", {}, html("th", { scope: "col" }, "Player"), html("td"), ...titles);
  return [
    legend(
      ["share", result.status === "optimal" ? "Least core share" : "Best share found"],
      alone.size > 0 && ["alone", "Alone"],
      varies && ["range", "Range over the least core"],
      shapley?.shares && ["shapley", shapley.remark ? "Shapley value, estimated" : "Shapley value"],
      nucleolus?.shares && ["nucleolus", "Nucleolus"],
    ),
    html("table", { class: "shares folding" }, html("thead", {}, head), html("tbody", {}, ...rows)),
    ranges && !varies && html("p", { class: "quiet" }, "The least core is this one point: no other shares do as well."),
    answer.rangesRemark !== undefined && html("p", { class: "quiet" }, answer.rangesRemark),
  ];
}
