// The ways to share side by side: who would leave under each, and what each member's share would be.

/** @import { Comparison, Sharing } from "../common/types.js" */
/** @import { Money } from "./money.js" */
/** @import { OwnWays } from "./proposal.js" */
import { button, card, html, remark, scroller } from "../common/dom.js";
import { shortName } from "../common/format.js";
import { figureRow, figureTable } from "../common/table.js";
import { markGap, pickPlayers } from "./many.js";
import { sharesOf } from "./money.js";
import { badge, describe, whoWouldLeave } from "./wording.js";

/**
 * @param {Comparison} comparison
 * @param {Money} money
 * @param {OwnWays} ownWays
 * @param {(ways: OwnWays) => void} compareWith
 * @returns {HTMLElement}
 */
export function rulesCard(comparison, money, ownWays, compareWith) {
  const { recommended, results } = comparison;
  const others = results.filter(({ name, kind }) => name !== recommended.name || kind !== recommended.kind);
  const ways = [recommended, ...others.toSorted((first, second) => rankOf(first) - rankOf(second))];
  const rows = ways.map((way) => {
    const { title, meaning } = describe(way, comparison);
    const mark = way === recommended && html("span", { class: "tag" }, " recommended");
    const notes = way.notes && html("small", {}, way.notes.join(" "));
    return html(
      "tr",
      { "data-way": way.name },
      html("th", { scope: "row" }, html("strong", {}, title), mark, html("small", {}, meaning)),
      html("td", {}, badge(way)),
      html("td", {}, whoWouldLeave(way, comparison, money), " ", removal(way, ownWays, compareWith), notes),
    );
  });
  const head = html("tr", {}, ...["Way to share", "Verdict", "Who would leave"].map((title) => html("th", { scope: "col" }, title)));
  const withShares = ways.filter((way) => way.allocation);
  return card(
    "rules",
    "Would anyone leave under another rule?",
    remark("A split is stable if no member, and no group of members, would do better on its own."),
    html("table", { class: "verdicts" }, html("thead", {}, head), html("tbody", {}, ...rows)),
    html("details", {}, html("summary", {}, "Each member’s share under each rule"), ...sideBySide(withShares, comparison, money)),
  );
}

/**
 * The user's own splits come first, and rules that give no shares last.
 * @param {Sharing} way
 * @returns {number}
 */
function rankOf(way) {
  if (way.kind !== "rule") return 0;
  return way.allocation ? 1 : 2;
}

/**
 * @param {Sharing} way
 * @param {OwnWays} ownWays
 * @param {(ways: OwnWays) => void} compareWith
 * @returns {HTMLElement | undefined} A button, if the user added this way on the page.
 */
function removal({ name, kind }, ownWays, compareWith) {
  const field = kind === "key" ? "keys" : "proposals";
  if (kind === "rule" || !Object.hasOwn(ownWays[field], name)) return undefined;
  const { [name]: _, ...rest } = ownWays[field];
  return button("Remove", () => compareWith({ ...ownWays, [field]: rest }), { class: "link", "aria-label": `Remove ${name}` });
}

/**
 * @param {Sharing[]} ways
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {HTMLElement[]}
 */
function sideBySide(ways, comparison, money) {
  const { players, recommended } = comparison;
  const titles = ways.map((way) => describe(way, comparison).title);
  const leavers = ways.map(
    ({ inCore, worstCoalition: worst }) => new Set(inCore === false && worst && worst.dissatisfaction > 0 ? worst.members : []),
  );
  const rows = pickPlayers(sharesOf(recommended)).shown.map((player) => {
    const shares = ways.map((way) => money.plain(sharesOf(way)[player]));
    const row = figureRow(shortName(players[player]), titles, shares);
    for (const [column, members] of leavers.entries()) row.cells[column + 1].classList.toggle("leaves", members.has(players[player]));
    return row;
  });
  const table = figureTable("Member", titles, markGap(rows, players.length));
  table.classList.add("side-by-side");
  return [scroller("Shares under each rule", table), remark("* marks the members who would leave together.")];
}
