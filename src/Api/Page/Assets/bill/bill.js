// Lays out a comparison: the recommended bill first, then its picture, the other rules and the user's own split.

/** @import { Child } from "../common/dom.js" */
/** @import { Comparison } from "../common/types.js" */
/** @import { Source } from "../input/source.js" */
/** @import { FinishedJob } from "../solving/job.js" */
/** @import { OwnWays } from "./proposal.js" */
import { bullets, button, card, figures, html, remark } from "../common/dom.js";
import { percent } from "../common/format.js";
import { currentKey } from "../common/key.js";
import { sumOf } from "../common/numbers.js";
import { downloads } from "../solving/downloads.js";
import { loadsCard } from "./loads.js";
import { mapCard } from "./map.js";
import { Money, sharesOf } from "./money.js";
import { proposalCard } from "./proposal.js";
import { rulesCard } from "./rules.js";
import { billTable } from "./shares.js";
import { badge, describe, whoWouldLeave } from "./wording.js";

/** With fewer units than this to a share, rounding shows. */
const FEWEST_UNITS_EACH = 20;

const NEGATIVE_SHARES = { cost: "A member whose share is below 0 is paid.", profit: "A member whose share is below 0 pays in." };

/** @type {Record<string, string | undefined>} */
const STOPS = {
  timeLimit: "The time limit cut some of the work short. A longer one, under Options, may prove more.",
  evaluationLimit: "The limit on evaluations cut some of the work short.",
  cancelled: "The work was cancelled. This is the best that had been found.",
};

/** @type {Record<string, string | undefined>} */
const PREMISES = {
  source: "The verdicts rest on the word of the game’s source.",
  numericalSolver: "The verdicts rest on a floating-point solver, and hold to within its tolerance.",
};

/**
 * @param {FinishedJob<Comparison>} job
 * @param {Source} source
 * @param {OwnWays} ownWays
 * @param {{ compareWith: (ways: OwnWays) => void, prove: () => void }} actions
 * @returns {Child[]}
 */
export function billView(job, { game, shownNotes = [] }, ownWays, actions) {
  const comparison = job.result;
  const money = new Money(comparison);
  const proofButton = button("Show the proof: the least core, its certificate and each share’s range", actions.prove, { class: "link" });
  return [
    billCard(job, money, shownNotes),
    game && mapCard(game, comparison, money),
    game && loadsCard(game),
    rulesCard(comparison, money, ownWays, actions.compareWith),
    proposalCard(game, comparison, money, ownWays, actions.compareWith),
    html("p", { class: "afterword" }, proofButton),
  ];
}

/**
 * @param {FinishedJob<Comparison>} job
 * @param {Money} money
 * @param {string[]} shownNotes
 * @returns {HTMLElement}
 */
function billCard(job, money, shownNotes) {
  const comparison = job.result;
  const { recommended, title } = comparison;
  const isUnavoidable = recommended.inCore === false && comparison.core === "empty";
  const verdict = [whoWouldLeave(recommended, comparison, money), isUnavoidable && "Under every split, some group gains by leaving."];
  return card(
    "bill",
    title ?? (comparison.sense === "cost" ? "Who pays what" : "Who gets what"),
    totals(comparison, money),
    html("p", { id: "stability", class: "facts" }, badge(recommended), html("span", {}, verdict.filter(Boolean).join(" "))),
    ...billTable(comparison, money),
    remark(html("strong", {}, `Recommended: ${describe(recommended, comparison).title}. `), recommended.why),
    bullets(caveats(comparison, money).filter((line) => !shownNotes.includes(line))),
    downloads(job, "shares", (download) => statementButton(job, download)),
  );
}

/**
 * A link cannot carry an API key, so with one the statement is saved and not opened.
 * @param {FinishedJob<Comparison>} job
 * @param {import("../solving/downloads.js").DownloadButton} download
 * @returns {HTMLElement}
 */
function statementButton(job, download) {
  const action =
    currentKey() === ""
      ? html("a", { href: job.resultRoute, target: "_blank", class: "button" }, "Open the statement")
      : download("Download the statement", "statement.html", "text/html");
  action.classList.add("primary");
  return action;
}

/**
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {HTMLElement}
 */
function totals({ sense, standalone, recommended }, money) {
  const together = sumOf(sharesOf(recommended));
  if (standalone.includes(null)) return figures(["Together", money.withCurrency(together)]);
  const alone = sumOf(standalone.map((value) => money.asWritten(value ?? 0)));
  const gain = money.asWritten(sense === "cost" ? alone - together : together - alone);
  const outcome = gain < 0 ? "Lost by sharing" : sense === "cost" ? "Saved" : "Gained";
  const part = alone > 0 ? ` (${percent(Math.abs(gain) / alone)})` : "";
  return figures(
    ["Together", money.withCurrency(together)],
    ["Each on its own", money.withCurrency(alone)],
    [outcome + part, money.withCurrency(Math.abs(gain))],
  );
}

/**
 * What limits the bill.
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {string[]}
 */
function caveats({ sense, recommended, leastCore, stoppedBy, roundTo, penalty, notes = [] }, money) {
  const afterRounding = recommended.rounded?.value ?? 0;
  const isTipped = recommended.inCore === true && afterRounding > 0;
  const limit = penalty === "uniform" ? ` by up to ${money.withCurrency(afterRounding, "ceil")}` : "";
  const meanSize = sumOf(recommended.allocation.map(Math.abs)) / recommended.allocation.length;
  const isCoarse = meanSize > 0 && meanSize < FEWEST_UNITS_EACH * roundTo;
  const lines = [
    recommended.allocation.some((share) => money.asWritten(share) < 0) && NEGATIVE_SHARES[sense],
    STOPS[stoppedBy],
    PREMISES[leastCore.upperProof ?? ""],
    isTipped && `The verdict is for the shares before rounding. After it, a group may be better off on its own${limit}.`,
    isCoarse && "The rounding is coarse for shares of this size. Choose a finer one under “Round to”.",
    ...(recommended.notes ?? []),
    ...notes,
  ];
  return lines.filter((line) => typeof line === "string");
}
