// Turns a user's figures into a split of the total, and asks the service who would leave under it.

/** @import { Comparison, Game, Sharing, WorstCoalition } from "../common/types.js" */
/** @import { Money } from "./money.js" */
import { json, post } from "../common/api.js";
import { group } from "../common/format.js";
import { sumOf } from "../common/numbers.js";

const SECONDS = 5;

/** Shares worked out in floating point are off by less than this part of their sizes. */
const ROUNDING_ERROR = 1e-12;

/**
 * @param {number[]} figures One a member; NaN for one that is missing.
 * @param {boolean} areSizes Whether the total is shared in proportion to them.
 * @param {Comparison} comparison
 * @param {Money} money
 * @returns {{ shares?: number[], fault?: string }}
 */
export function splitOf(figures, areSizes, { players, total, roundTo }, money) {
  const missing = players.filter((_, player) => !Number.isFinite(figures[player]));
  if (missing.length === players.length) return {};
  if (missing.length > 0) return { fault: `A number is still needed for ${group(missing)}.` };
  const sum = sumOf(figures);
  if (areSizes) return sum === 0 ? { fault: "The sizes add up to 0." } : { shares: figures.map((size) => (total * size) / sum) };

  // Amounts in whole units can only reach the total rounded, so what that rounding took off is spread over them.
  const miss = sum - total;
  const error = ROUNDING_ERROR * Math.abs(total);
  if (Math.abs(miss) <= error) return { shares: figures };
  if (Math.abs(miss) <= roundTo / 2 + error) return { shares: figures.map((share) => share - miss / figures.length) };
  const side = miss > 0 ? "more" : "less";
  return { fault: `These add up to ${money.withCurrency(sum)}, which is ${money.inWords(Math.abs(miss))} ${side} than the total.` };
}

/**
 * @param {Game} game
 * @param {number[]} allocation
 * @param {Comparison} comparison
 * @param {AbortSignal} signal
 * @returns {Promise<Pick<Sharing, "inCore" | "inLeastCore" | "upperBound" | "worstCoalition">>}
 */
export async function judge(game, allocation, { core, leastCore }, signal) {
  const request = json({ game, allocation, options: { timeLimitSeconds: SECONDS } });

  /** @type {{ coalition: WorstCoalition, upperBound: number | null }} */
  const { coalition, upperBound } = await post("v1/max-dissatisfaction", request, signal);
  const tolerance = ROUNDING_ERROR * sumOf(allocation.map(Math.abs)) + (leastCore.tolerance ?? 0);
  const verdict = { inLeastCore: null, upperBound, worstCoalition: coalition };
  if (coalition.dissatisfaction > tolerance || core === "empty") return { ...verdict, inCore: false };
  return { ...verdict, inCore: upperBound !== null && upperBound <= tolerance ? true : null };
}
