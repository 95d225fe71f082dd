// Lays out the least core with its proof, and fills it in as more is learnt about the game.

/** @import { Child } from "../common/dom.js" */
/** @import { Comparison, LeastCore, Options, Sense, ShareRange } from "../common/types.js" */
/** @import { Source } from "../input/source.js" */
/** @import { FinishedJob } from "../solving/job.js" */
import { markGap, pickPlayers, playerFinder, spread } from "../bill/many.js";
import { bullets, card, html, remark, replace } from "../common/dom.js";
import { amount, columnOf, shortName } from "../common/format.js";
import { explain } from "../common/problem.js";
import { figureRow, figureTable } from "../common/table.js";
import { downloads } from "../solving/downloads.js";
import { bindingCoalitions, structureInWords } from "./coalitions.js";
import { findRanges, findValues } from "./enquiry.js";
import { triangle } from "./triangle.js";
import { headline, verdict } from "./verdict.js";

/**
 * A least core, and what has been learnt about its game so far.
 * @typedef {object} Proof
 * @property {LeastCore} result
 * @property {Options} options
 * @property {Comparison} [comparison] That of the same game, if it is in view.
 * @property {Sense} [sense]
 * @property {(number | null)[]} [bindingValues] The values of the certificate's first coalitions.
 * @property {(number | null)[]} [alone] For three players, the value of each.
 * @property {(number | null)[]} [withoutEach] For three players, the value of the pair that leaves each one out.
 * @property {ShareRange[]} [ranges]
 * @property {string} [rangesRemark] Why there are no ranges.
 */

/**
 * Draws at once. The promise is kept when the details have come too.
 * @param {HTMLElement} place
 * @param {FinishedJob<LeastCore>} job
 * @param {Source} source
 * @param {Comparison | undefined} comparison
 * @returns {Promise<void>}
 */
export async function showProof(place, job, { game, options, shownNotes = [] }, comparison) {
  const { result } = job;

  /** @type {Proof} */
  const proof = { result, options, comparison, sense: comparison?.sense, ranges: result.shareRanges };
  const details = html("div", { id: "proof-details", class: "answer", "aria-busy": "true" });
  const draw = () => replace(details, pointCard(proof), triangle(proof), bindingCoalitions(proof), structureInWords(proof));
  const notes = (result.notes ?? []).filter((note) => !shownNotes.includes(note));
  const summary = [...verdict(result, options), bullets(notes), downloads(job, "least-core")];
  replace(place, card("verdict", headline(result, options), ...summary), details);
  draw();
  try {
    if (!game) return;
    Object.assign(proof, await findValues(game, result));
    draw();
    if (!proof.ranges && details.isConnected) Object.assign(proof, await findRanges(game, result, options));
    draw();
  } catch (error) {
    details.append(explain(error));
  } finally {
    details.ariaBusy = null;
  }
}

/**
 * @param {Proof} proof
 * @returns {Child}
 */
function pointCard({ result, ranges, rangesRemark }) {
  const { players, allocation, status } = result;
  const { shown, sorted } = pickPlayers(allocation);
  const isOnlyPoint = ranges?.every(({ min, max }) => min === max) ?? false;
  const varying = isOnlyPoint ? undefined : ranges;
  const titles = varying ? ["Share", "Least", "Most"] : ["Share"];
  const figures = shown.map((player) => [allocation[player], ...(varying ? [varying[player].min, varying[player].max] : [])]);
  const write = columnOf(figures.flat());
  const rows = shown.map((player, row) => figureRow(shortName(players[player]), titles, figures[row].map(write)));
  const warning = "Other shares may be just as stable, so these are not a bill.";
  return card(
    "point",
    status === "optimal" ? "One point of the least core" : "The best shares found",
    remark(isOnlyPoint ? "The least core is this one point: no other shares do as well." : warning),
    sorted && spread(sorted),
    figureTable("Member", titles, markGap(rows, players.length)),
    sorted && playerFinder(players, (player) => amount(allocation[player])),
    rangesRemark !== undefined && remark(rangesRemark),
  );
}
