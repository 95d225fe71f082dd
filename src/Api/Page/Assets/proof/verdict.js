// A result in plain sentences, which claim what its bounds prove and no more.

/** @import { LeastCore, Options } from "../common/types.js" */
import { html } from "../common/dom.js";
import { amount, capitalised, count, label } from "../common/format.js";

const SMALL_NUMBERS = ["three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const LONGEST_FRACTION = 24;

/** @type {Record<string, string | undefined>} */
const STOPS = {
  timeLimit: "The time limit was reached; a longer one may prove more.",
  evaluationLimit: "The limit on evaluations was reached.",
  cancelled: "The solve was cancelled; this is its best result.",
  gap: "The bounds are as close as was asked for.",
  method: "The method has nothing more to try.",
};

/** @type {Record<string, string | undefined>} */
const RESTRICTIONS = {
  nonNegative: "Only shares of 0 or more were allowed.",
  individuallyRational: "Only shares that leave no player worse off than alone were allowed.",
  basePolytope: "Only shares in the base polytope were allowed.",
};

const CLAIMS = { optimal: "Proven optimal", bounded: "Proven bounds, with a gap", lowerBoundOnly: "Only a lower bound is proven" };

/** @type {Record<string, string | undefined>} */
const PREMISES = { source: "if the source is right", numericalSolver: "within the solver’s tolerance" };

const CORES = {
  empty: "The core is empty: without a penalty, some group gains by leaving, whatever the shares.",
  nonEmpty: "The core is not empty.",
  unknown: "The bounds do not tell whether the core is empty.",
};

/**
 * @param {LeastCore} result
 * @param {Options} options
 * @returns {HTMLElement[]}
 */
export function verdict(result, options) {
  const { status, exactValue, stats } = result;
  const facts = [
    exactValue && exactValue.length <= LONGEST_FRACTION && `Least core value exactly ${exactValue.replace("-", "−")}`,
    `${label(result.method)} method`,
    `${stats.seconds < 0.01 ? "under 0.01" : stats.seconds.toFixed(2)} s`,
  ];
  const details = [
    qualification(result, options),
    RESTRICTIONS[options.allocations ?? ""],
    CORES[result.core],
    status !== "optimal" && STOPS[result.stoppedBy],
  ];
  return [
    html("p", { class: "facts" }, claimBadge(result), html("span", { class: "quiet" }, facts.filter(Boolean).join(" · "))),
    html("p", { id: "details" }, details.filter(Boolean).join(" ")),
  ];
}

/**
 * @param {LeastCore} result
 * @param {Options} options
 * @returns {string}
 */
export function headline({ status, players, value, bounds }, options) {
  const all = players.length === 2 ? "both" : `all ${SMALL_NUMBERS[players.length - 3] ?? count(players.length)}`;
  if (status === "lowerBoundOnly") {
    return bounds.lower > 0
      ? `It takes a penalty of at least ${penalty(bounds.lower, options, "floor")} on leaving to keep ${all} together.`
      : `What is known does not show whether ${all} stay together without a penalty.`;
  }
  const isOptimal = status === "optimal";
  if (value > 0) return `A penalty of ${penalty(value, options, isOptimal ? "about" : "ceil")} on leaving keeps ${all} together.`;
  const margin = value < 0 ? `any group that left would lose at least ${penalty(-value, options, "floor")}` : "no group gains by leaving";
  return `${capitalised(all)} stay together without a penalty: ${margin}.`;
}

/**
 * @param {LeastCore} result
 * @returns {HTMLElement}
 */
function claimBadge({ status, bounds, structure }) {
  const assumption = structure.basis === "assumed" ? "if the assumed structure holds" : undefined;
  const premise = status === "lowerBoundOnly" ? undefined : (PREMISES[bounds.upperProof ?? ""] ?? assumption);
  const tone = status === "optimal" && !premise ? "proven" : "open";
  return html("strong", { id: "claim", class: `badge ${tone}` }, premise ? `${CLAIMS[status]}, ${premise}` : CLAIMS[status]);
}

/**
 * @param {LeastCore} result
 * @param {Options} options
 * @returns {string}
 */
function qualification({ status, value, bounds }, options) {
  if (status === "optimal") return value > 0 ? "No smaller penalty does." : "No other shares leave more to spare.";
  const lower = penalty(bounds.lower, options, "floor");
  return status === "bounded"
    ? `The least core value lies between ${lower} and ${penalty(value, options, "ceil")}.`
    : `The least core value is at least ${lower}. Coalitions whose values are not known may raise it, and may object to these shares.`;
}

/**
 * An amount in the unit of the penalty.
 * @param {number} value
 * @param {Options} options
 * @param {"about" | "ceil" | "floor"} rounding
 * @returns {string}
 */
function penalty(value, options, rounding) {
  const isPart = options.penalty === "proportional";

  // Moves the decimal point, where multiplying would turn 0.07 into 7.000000000000001.
  const [digits, exponent] = value.toExponential().split("e");
  const shown = isPart ? Number(`${digits}e${Number(exponent) + 2}`) : value;
  const isInexact = rounding === "about" && amount(shown, "floor") !== amount(shown, "ceil");
  const figure = (isInexact ? "about " : "") + amount(shown, rounding === "about" ? "halfExpand" : rounding);
  if (isPart) return `${figure}% of the group’s own value`;
  return options.penalty === "perCapita" ? `${figure} per member` : figure;
}
