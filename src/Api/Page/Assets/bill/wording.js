// Ways to share and their verdicts, in words that need no game theory and claim no more than the service proved.

/** @import { Comparison, Sharing, WorstCoalition } from "../common/types.js" */
/** @import { Money } from "./money.js" */
import { html } from "../common/dom.js";
import { group, label, shortName } from "../common/format.js";

/** @type {Record<string, [title: string, meaning: string] | undefined>} */
const RULES = {
  nucleolus: ["Nucleolus", "Does best by the worst-off group"],
  shapley: ["Shapley value", "What each adds on joining, on average"],
  equal: ["Equal shares", "The same for everyone"],
  proportional: ["Proportional", "In proportion to each one’s amount alone"],
  equalSurplus: ["Equal surplus", "Everyone gains the same amount"],
  alternateCostAvoided: ["Alternate cost avoided", "What each adds last, and a part of the rest"],
  tau: ["Tau value", "Between each one’s best and worst case"],
  banzhaf: ["Banzhaf value", "What each adds to a group, on average"],
  equalProfit: ["Equal profit", "Percentage gains as close as stability allows"],
};

/**
 * @param {Sharing} sharing
 * @param {Comparison} comparison
 * @returns {{ title: string, meaning: string }}
 */
export function describe({ name, kind }, { groups }) {
  if (kind === "proposal") return { title: shortName(name), meaning: "Your proposal" };
  if (kind === "key") return { title: shortName(name), meaning: "In proportion to your figures" };
  if (kind === "search") return { title: "Best split found", meaning: "Where the search for the most stable split ended" };
  if (name === "shapley" && groups) return { title: "Owen value", meaning: "What each adds on joining, when groups join as one" };
  const [title, meaning] = RULES[name] ?? [label(name), ""];
  return { title, meaning };
}

/**
 * @param {Pick<Sharing, "reason" | "inCore" | "inLeastCore">} sharing
 * @returns {HTMLElement}
 */
export function badge({ reason, inCore, inLeastCore }) {
  if (reason !== undefined) return html("strong", { class: "badge" }, "No shares");
  if (inCore === true) return html("strong", { class: "badge proven" }, "Stable");
  if (inCore === null) return html("strong", { class: "badge open" }, "Not proven");
  return html("strong", { class: `badge ${inLeastCore ? "open" : "refuted"}` }, inLeastCore ? "Least unstable" : "Unstable");
}

/**
 * @param {Pick<Sharing, "reason" | "inCore" | "upperBound" | "worstCoalition">} sharing
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {string}
 */
export function whoWouldLeave({ reason, inCore, upperBound, worstCoalition }, { sense, players, penalty }, money) {
  if (!worstCoalition) return reason ?? "";
  if (inCore === null) return "No group was found that would do better on its own, but one may exist.";
  const gain = worstCoalition.dissatisfaction;
  const names = nameOf(worstCoalition, players);
  if (inCore) {
    const isTheClosest = penalty === "uniform" && upperBound !== null && money.asWritten(upperBound - gain) === 0;
    if (!isTheClosest || money.asWritten(gain) >= 0) return "No member or group would do better on its own.";
    return `Nobody gains by leaving. Those closest to it (${names}) would lose ${money.withCurrency(-gain)}.`;
  }
  if (gain <= 0) return "Some group would do better on its own, but the search did not find it.";
  return `By leaving, ${names} would ${sense === "cost" ? "save" : "gain"} ${money.inWords(gain)}.`;
}

/**
 * A large group is easier to see by those who are not in it.
 * @param {WorstCoalition} coalition
 * @param {string[]} players
 * @returns {string}
 */
function nameOf({ members }, players) {
  const fewestToNameByOthers = 5;
  if (members.length < fewestToNameByOthers || 3 * members.length < 2 * players.length) return group(members);
  const inside = new Set(members);
  return `everyone except ${group(players.filter((name) => !inside.has(name)))}`;
}
