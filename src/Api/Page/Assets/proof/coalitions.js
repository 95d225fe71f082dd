// The coalitions behind a result: those of its certificate, and those that show a game not to be structured.

/** @import { Child } from "../common/dom.js" */
/** @import { LeastCore, Sense, WeightedCoalition, Witness } from "../common/types.js" */
/** @import { Proof } from "./proof.js" */
import { card, html, remark } from "../common/dom.js";
import { amount, columnOf, count, group, shortName } from "../common/format.js";
import { sumOf } from "../common/numbers.js";
import { figureRow, figureTable } from "../common/table.js";

export const MOST_BINDING = 12;
const LONGEST_FRACTION = 12;

const STRUCTURES = {
  cost: { subject: "Costs are", property: "supermodular", rule: ": a newcomer adds at least as much to a group as to any part of it" },
  profit: { subject: "Profits are", property: "submodular", rule: ": a newcomer adds at most as much to a group as to any part of it" },
  unknown: { subject: "The game is", property: "structured", rule: "" },
};

/** @type {Record<string, string | undefined>} */
const BASES = {
  checked: "This was checked on every coalition.",
  byConstruction: "That holds for every game of this type.",
  assumed: "This is assumed on your word, and the upper bound rests on it.",
};

/**
 * @param {Proof} proof
 * @returns {Child}
 */
export function bindingCoalitions({ result, sense, bindingValues }) {
  const { coalitions, restrictions, allButOne, fractional } = result.certificate;
  const isOptimal = result.status === "optimal";
  const meaning = isOptimal
    ? "These groups are the closest to leaving. No change of shares helps one without hurting another, and their weights prove it."
    : "These groups, with their weights, prove the lower bound.";
  const listed = coalitions.slice(0, MOST_BINDING);
  const restricted = restrictions?.map((term) => term.members.join(" + "));
  return card(
    "binding",
    isOptimal ? "Groups that bind" : "Groups behind the lower bound",
    fractional && html("p", {}, "The proof is a weight for each player, in place of a list of groups. It is in the JSON download."),
    listed.length > 0 && remark(meaning),
    listed.length > 0 && bindingTable(result, listed, sense, bindingValues ?? []),
    coalitions.length > listed.length && remark(`${count(coalitions.length - listed.length)} more are in the JSON download.`),
    allButOne && html("p", {}, `The proof weighs the groups of everyone but one, without each of ${group(allButOne.members)}.`),
    restricted && html("p", {}, `The proof also uses the restriction on the shares of ${group(restricted)}.`),
  );
}

/**
 * @param {Proof} proof
 * @returns {Child} Nothing if the structure is not known.
 */
export function structureInWords({ result, sense }) {
  const { holds, basis, witness } = result.structure;
  if (holds === null) return undefined;
  const { subject, property, rule } = STRUCTURES[sense ?? "unknown"];
  const story = witness ? `: ${storyOf(witness)}` : "";
  const text = holds
    ? `${subject} ${property}${rule}. ${BASES[basis] ?? ""}`
    : `${subject} not ${property}${story}. The answer does not depend on it.`;
  return card("structure", "Structure", html("p", {}, text));
}

/**
 * @param {Witness} witness
 * @returns {string}
 */
function storyOf(witness) {
  const before = witness.valueWithJ - witness.valueOfS;
  const after = witness.valueWithBoth - witness.valueWithK;
  const write = amount(before) === amount(after) ? String : amount;
  const [j, k] = [witness.j, witness.k].map((name) => shortName(name));
  return witness.s.length === 0
    ? `${j} alone comes to ${write(before)}, but adds ${write(after)} on joining ${k}`
    : `${j} adds ${write(before)} on joining ${group(witness.s)}, but ${write(after)} once ${k} has joined too`;
}

/**
 * @param {LeastCore} result
 * @param {WeightedCoalition[]} listed
 * @param {Sense | undefined} sense
 * @param {(number | null)[]} values
 * @returns {HTMLElement}
 */
function bindingTable({ players, allocation }, listed, sense, values) {
  const hasValues = values.length > 0 && !values.includes(null);
  const shareOf = new Map(hasValues ? players.map((name, i) => [name, allocation[i]]) : []);
  const together = listed.map(({ members }) => sumOf(members.map((name) => shareOf.get(name) ?? 0)));
  const figures = listed.map((_, row) => (hasValues ? [together[row], values[row] ?? 0] : []));
  const write = columnOf(figures.flat());
  const titles = [...(hasValues ? [sense === "cost" ? "Pays" : "Gets", "On its own"] : []), "Weight"];
  const rows = listed.map(({ members, weight, exactWeight }, row) => {
    const weightText = exactWeight && exactWeight.length <= LONGEST_FRACTION ? exactWeight : amount(weight);
    return figureRow(group(members, 8), titles, [...figures[row].map(write), weightText]);
  });
  return figureTable("Group", titles, rows);
}
