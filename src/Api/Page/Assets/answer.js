// Lays out an answer, and fills it in as more is learnt about the game.

/** @import { Source } from "./source.js" */
/** @import { Answer, Options, Result } from "./types.js" */
import { bindingCoalitions, structureInWords } from "./coalitions.js";
import { comparisonTable } from "./comparison.js";
import { button, byId, html, replace } from "./dom.js";
import { downloads } from "./downloads.js";
import { Enquiry } from "./enquiry.js";
import { explain } from "./problem.js";
import { pickPlayers, shareTable } from "./shares.js";
import { playerFinder, summary } from "./summary.js";
import { triangle } from "./triangle.js";
import { verdict } from "./verdict.js";

/** Each comparison sends the game again, so a larger game is compared only on request. */
const MOST_BYTES_COMPARED_UNASKED = 1e6;

/**
 * @param {Result} result
 * @param {Source} source
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
export async function showAnswer(result, source, signal) {
  const options = inStandardSpelling(source.options);
  const { members, dissatisfaction } = result.worstCoalition;

  // Under another penalty, the result's own figures are not plain amounts.
  const worst = options.penalty ? undefined : { found: dissatisfaction, upper: result.bounds.upper, members };

  /** @type {Answer} */
  const answer = { result, options, worst, alone: new Map(), ranges: result.shareRanges };
  const { shown, sorted } = pickPlayers(result.allocation);
  const [shares, comparison, action] = [html("div", { class: "stack" }), html("div", { class: "stack" }), html("div")];
  const [picture, binding, structure] = [card("triangle"), card("binding"), card("structure")];
  const notes = result.notes && html("ul", { class: "notice" }, ...result.notes.map((note) => html("li", {}, note)));
  const place = replace(
    byId("answer", HTMLElement),
    card("verdict", ...verdict(result, options), notes, downloads(answer, source)),
    card("shares", html("h2", {}, "Shares"), sorted && summary(sorted), shares, sorted && playerFinder(answer)),
    picture,
    card("comparison", html("h2", {}, "Worst dissatisfaction under each way to share"), comparison, action),
    binding,
    structure,
  );
  const draw = () => {
    if (signal.aborted) return;
    replace(shares, ...shareTable(answer, shown));
    replace(comparison, ...comparisonTable(answer));
    replace(picture, ...triangle(answer));
    replace(binding, ...bindingCoalitions(answer));
    replace(structure, ...structureInWords(answer));
  };
  draw();
  byId("headline", HTMLElement).focus({ preventScroll: true });
  byId("verdict", HTMLElement).scrollIntoView({ block: "nearest" });

  const { game } = source;
  if (!game) {
    replace(action, leftOut("the page does not hold a file of this size"));
    return;
  }

  /** @type {(step: () => Promise<void>) => Promise<void>} */
  const learn = async (step) => {
    place.ariaBusy = "true";
    replace(action, html("p", { class: "status busy" }, "Working…"));
    try {
      await step();
      replace(action);
    } catch (error) {
      replace(action, explain(error));
    }
    if (!signal.aborted) place.ariaBusy = null;
  };
  const enquiry = new Enquiry(answer, game, signal, draw);
  const isSmall = game.size <= MOST_BYTES_COMPARED_UNASKED;
  await learn(async () => {
    await enquiry.findValues(shown);
    if (isSmall && answer.sense) await enquiry.compare();
  });

  // The sense comes with the values, which the service does not give for a game whose source would have to be asked again.
  if (!answer.sense) action.append(leftOut("the game’s values are not at hand"));
  else if (!isSmall) action.append(button("Compare with the Shapley value and the nucleolus", () => learn(() => enquiry.compare())));
}

/**
 * @param {string} reason
 * @returns {HTMLElement}
 */
function leftOut(reason) {
  return html("p", { class: "quiet" }, `The Shapley value and the nucleolus are left out, since ${reason}.`);
}

/**
 * @param {string} id
 * @param {import("./dom.js").Child[]} children
 * @returns {HTMLElement}
 */
function card(id, ...children) {
  return html("section", { id, class: "card" }, ...children);
}

/**
 * The service takes names and choices in any letter case, and the wording of the answer hangs on these two.
 * @param {Options} options
 * @returns {Options}
 */
function inStandardSpelling(options) {
  const choices = { penalty: ["perCapita", "proportional"], allocations: ["nonNegative", "individuallyRational", "basePolytope"] };
  const given = new Map(Object.entries(options).map(([name, value]) => [name.toLowerCase(), String(value).toLowerCase()]));
  return Object.fromEntries(Object.entries(choices).map(([name, list]) => [name, list.find((choice) => choice.toLowerCase() === given.get(name))]));
}
