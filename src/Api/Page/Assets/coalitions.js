// The coalitions behind a result: those of its certificate, and those that show a game not to be structured.

/** @import { Child } from "./dom.js" */
/** @import { Answer } from "./types.js" */
import { html } from "./dom.js";
import { amount, columnOf, count, group, shortName } from "./format.js";

export const MOST_BINDING = 12;
const LONGEST_FRACTION = 12;

/** @type {Record<string, string | undefined>} */
const BASES = {
  checked: "This was checked on every coalition.",
  byConstruction: "That holds for every game of this type.",
  assumed: "This is assumed on your word, and the upper bound rests on it.",
};

/**
 * @param {Answer} answer
 * @returns {Child[]}
 */
export function bindingCoalitions({ result, sense, bindingValues }) {
  const { coalitions, restrictions, fractional } = result.certificate;
  const isOptimal = result.status === "optimal";
  const meaning = isOptimal
    ? "These groups are the closest to leaving. No change of shares helps one without hurting another, and their weights prove it."
    : "These groups, with their weights, prove the lower bound.";
  const listed = coalitions.slice(0, MOST_BINDING);
  return [
    html("h2", {}, isOptimal ? "Coalitions that bind" : "Coalitions behind the lower bound"),
    fractional && html("p", {}, "The proof is a weight for each player, in place of a list of coalitions. It is in the JSON download."),
    ...(listed.length > 0 ? [html("p", { class: "quiet" }, meaning), bindingTable(result, listed, sense, bindingValues ?? [])] : []),
    coalitions.length > listed.length && html("p", { class: "quiet" }, `${count(coalitions.length - listed.length)} more are in the JSON download.`),
    restrictions && html("p", {}, `The proof also uses the restriction on the shares of ${someOf(restrictions.map((term) => term.members))}.`),
  ];
}

/**
 * @param {Answer} answer
 * @returns {Child[]} Nothing if the structure is not known.
 */
export function structureInWords({ result, sense }) {
  const { holds, basis, witness } = result.structure;
  if (holds === null) return [];
  const subject = sense === "cost" ? "Costs are" : sense === "profit" ? "Profits are" : "The game is";
  const property = sense === "cost" ? "supermodular" : sense === "profit" ? "submodular" : "structured";
  const rule = sense && `a newcomer adds ${sense === "cost" ? "at least" : "at most"} as much to a group as to any part of it`;
  const title = html("h2", {}, "Structure");
  if (holds) return [title, html("p", {}, `${subject} ${property}${rule ? `: ${rule}` : ""}. ${BASES[basis] ?? ""}`)];
  if (!witness) return [title, html("p", {}, `${subject} not ${property}. The answer does not depend on it.`)];

  const [before, after] = [witness.valueWithJ - witness.valueOfS, witness.valueWithBoth - witness.valueWithK];
  const write = amount(before) === amount(after) ? String : amount;
  const [j, k] = [shortName(witness.j), shortName(witness.k)];
  const story =
    witness.s.length === 0
      ? `${j} alone comes to ${write(before)}, but adds ${write(after)} on joining ${k}`
      : `${j} adds ${write(before)} on joining ${group(witness.s)}, but ${write(after)} once ${k} has joined too`;
  return [title, html("p", {}, `${subject} not ${property}: ${story}. The answer does not depend on it.`)];
}

/**
 * @param {Answer["result"]} result
 * @param {import("./types.js").WeightedCoalition[]} listed
 * @param {Answer["sense"]} sense
 * @param {(number | null)[]} values
 * @returns {HTMLElement}
 */
function bindingTable({ players, allocation }, listed, sense, values) {
  const hasValues = values.length > 0 && !values.includes(null);
  const shareOf = new Map(hasValues ? players.map((name, i) => [name, allocation[i]]) : []);
  const figures = listed.map((term, i) => (hasValues ? [term.members.reduce((sum, name) => sum + (shareOf.get(name) ?? 0), 0), values[i] ?? 0] : []));
  const write = columnOf(figures.flat());
  const titles = [...(hasValues ? [sense === "cost" ? "Pays" : "Gets", "Alone"] : []), "Weight"];
  const head = html("tr", {}, html("th", { scope: "col" }, "Coalition"), ...titles.map((title) => html("th", { scope: "col", class: "number" }, title)));
  const rows = listed.map(({ members, weight, exactWeight }, i) => {
    const texts = [...figures[i].map(write), exactWeight && exactWeight.length <= LONGEST_FRACTION ? exactWeight : amount(weight)];
    const cells = texts.map((text, column) => html("td", { class: "number", "data-title": titles[column] }, text));
    return html("tr", {}, html("th", { scope: "row" }, group(members)), ...cells);
  });
  return html("table", { class: "folding" }, html("thead", {}, head), html("tbody", {}, ...rows));
}

/**
 * @param {string[][]} coalitions
 * @returns {string}
 */
function someOf(coalitions) {
  const first = coalitions.slice(0, MOST_BINDING).map((members) => group(members));
  return first.join(", ") + (coalitions.length > first.length ? ` and ${count(coalitions.length - first.length)} more` : "");
}
