// The bill: each member's share beside its amount alone, with totals.

/** @import { Child } from "../common/dom.js" */
/** @import { Comparison } from "../common/types.js" */
/** @import { Money } from "./money.js" */
import { html, legend } from "../common/dom.js";
import { percent, shortName } from "../common/format.js";
import { extentOf, sumOf } from "../common/numbers.js";
import { figureRow, figureTable } from "../common/table.js";
import { markGap, pickPlayers, playerFinder, spread } from "./many.js";
import { sharesOf } from "./money.js";

/**
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {Child[]}
 */
export function billTable({ sense, players, standalone, recommended }, money) {
  const shares = sharesOf(recommended);
  const alone = standalone.map((value) => (value === null ? null : money.asWritten(value)));
  const titles = sense === "cost" ? ["Pays", "On its own", "Saves"] : ["Gets", "On its own", "Gains"];
  const { shown, sorted } = pickPlayers(shares);
  const scale = extentOf([0, ...shown.flatMap((player) => [shares[player], alone[player] ?? 0])]);

  /** @type {(name: string, share: number, own: number | null, picture?: HTMLElement) => HTMLElement} */
  const row = (name, share, own, picture) => {
    const gain = own === null ? null : (sense === "cost" ? 1 : -1) * (own - share);
    const amounts = [share, own, gain].map((value) => (value === null ? "not known" : money.plain(value)));
    const element = figureRow(name, titles, amounts);
    element.append(html("td", { class: "part" }, gain !== null && own !== null && own > 0 && percent(gain / own)));
    element.cells[0].after(html("td", { class: "bars" }, picture));
    return element;
  };
  const rows = shown.map((player) =>
    row(shortName(players[player]), shares[player], alone[player], bars(shares[player], alone[player], scale)),
  );
  const table = figureTable("Member", titles, markGap(rows, players.length));
  const allAlone = alone.includes(null) ? null : sumOf(alone.map((value) => value ?? 0));
  table.append(html("tfoot", {}, row("Total", sumOf(shares), allAlone)));
  table.rows[0].cells[0].after(html("td", {}, legend(["share", titles[0]], ["alone", titles[1]])));
  table.rows[0].append(html("td"));
  table.classList.add("bill");
  return [sorted && spread(sorted), table, sorted && playerFinder(players, (player) => money.withCurrency(shares[player]))];
}

/**
 * @param {number} share
 * @param {number | null} alone
 * @param {{ least: number, most: number }} scale
 * @returns {HTMLElement}
 */
function bars(share, alone, { least, most }) {
  /** @type {(kind: string, value: number) => HTMLElement} */
  const bar = (kind, value) => {
    const element = html("span", { class: `mark ${kind}` });
    element.style.setProperty("--from", `${(100 * (Math.min(0, value) - least)) / (most - least || 1)}%`);
    element.style.setProperty("--length", `${(100 * Math.abs(value)) / (most - least || 1)}%`);
    return element;
  };
  return html("div", { class: "track" }, alone !== null && bar("alone", alone), bar("share", share));
}
