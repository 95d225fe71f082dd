// Asks the service for what puts a least core in context: coalitions' values, and each share's range.

/** @import { Game, LeastCore, Options, Sense } from "../common/types.js" */
/** @import { Proof } from "./proof.js" */
import { json, post, Refusal } from "../common/api.js";
import { MOST_BINDING } from "./coalitions.js";

const SECONDS_EACH = 5;
const MOST_DETAILED_PLAYERS = 2000;

/**
 * @param {Game} game
 * @param {LeastCore} result
 * @returns {Promise<Partial<Proof>>}
 */
export async function findValues(game, { players, certificate }) {
  if (players.length > MOST_DETAILED_PLAYERS) return {};
  const binding = certificate.coalitions.slice(0, MOST_BINDING).map((term) => term.members);
  const three = players.length === 3 ? players : [];
  const singles = three.map((name) => [name]);
  const pairs = three.map((absent) => three.filter((name) => name !== absent));
  const request = { game, coalitions: [...singles, ...pairs, ...binding], options: { timeLimitSeconds: SECONDS_EACH } };
  try {
    /** @type {{ sense: Sense, values: (number | null)[] }} */
    const { sense, values } = await post("v1/games/values", json(request));
    const size = three.length;
    return { sense, alone: values.slice(0, size), withoutEach: values.slice(size, 2 * size), bindingValues: values.slice(2 * size) };
  } catch (error) {
    if (error instanceof Refusal && error.problem.code === "valueUnknown") return {};
    throw error;
  }
}

/**
 * @param {Game} game
 * @param {LeastCore} result
 * @param {Options} options
 * @returns {Promise<Partial<Proof>>}
 */
export async function findRanges(game, { status, players }, { penalty, allocations }) {
  if (status !== "optimal" || players.length > MOST_DETAILED_PLAYERS || "source" in game) return {};
  const options = { penalty, allocations, shareRanges: true, timeLimitSeconds: SECONDS_EACH };
  try {
    /** @type {LeastCore} */
    const { shareRanges } = await post("v1/least-core", json({ game, options }));
    return shareRanges ? { ranges: shareRanges } : { rangesRemark: `Ranges were not found within ${SECONDS_EACH} seconds.` };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { rangesRemark: `No ranges: ${Object.values(error.problem.errors ?? {})[0]?.[0] ?? error.message}` };
  }
}
