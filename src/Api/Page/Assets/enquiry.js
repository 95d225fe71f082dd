// Asks the service for what puts a result in context: coalitions' values, share ranges and other ways to share.

/** @import { Answer, Result, Rival, Sense, Worst } from "./types.js" */
import { about, post, Refusal } from "./api.js";
import { MOST_BINDING } from "./coalitions.js";
import { count } from "./format.js";

const SECONDS_EACH = 5;
const MOST_DETAILED_PLAYERS = 2000;

/** Writes what it learns into an answer. */
export class Enquiry {
  #answer;
  #game;
  #signal;
  #onNews;

  /**
   * @param {Answer} answer
   * @param {Blob} game
   * @param {AbortSignal} signal
   * @param {() => void} onNews
   */
  constructor(answer, game, signal, onNews) {
    this.#answer = answer;
    this.#game = game;
    this.#signal = signal;
    this.#onNews = onNews;
  }

  /**
   * @param {number[]} shown The players whose stand-alone values are needed even in a large game.
   * @returns {Promise<void>}
   */
  async findValues(shown) {
    const answer = this.#answer;
    const { players, certificate } = answer.result;
    const isSmall = players.length <= MOST_DETAILED_PLAYERS;
    const singles = isSmall ? [...players.keys()] : shown;
    const binding = isSmall ? certificate.coalitions.slice(0, MOST_BINDING).map((term) => term.members) : [];
    const pairs = players.length === 3 ? players.map((absent) => players.filter((name) => name !== absent)) : [];

    /** @type {{ sense: Sense, values: (number | null)[] } | undefined} */
    const found = await this.#ask("games/values", { coalitions: [...singles.map((i) => [players[i]]), ...binding, ...pairs] }).catch((error) => {
      if (error instanceof Refusal && error.problem.code === "valueUnknown") return undefined;
      throw error;
    });
    if (!found) return;
    const { sense, values } = found;
    for (const [at, value] of values.splice(0, singles.length).entries()) {
      if (value !== null) answer.alone.set(singles[at], value);
    }
    Object.assign(answer, { sense, bindingValues: values.splice(0, binding.length), withoutEach: values });
    this.#onNews();
  }

  /** @returns {Promise<void>} */
  async compare() {
    const answer = this.#answer;
    const { result, options } = answer;
    answer.worst ??= await this.#worstUnder(result.allocation);
    answer.shapley = await this.#rival("shapley", {});
    this.#onNews();
    if (!answer.ranges && result.status === "optimal" && result.players.length <= MOST_DETAILED_PLAYERS) await this.#findRanges();
    this.#onNews();
    answer.nucleolus = await this.#rival("nucleolus", { allocations: options.allocations });
    this.#onNews();
  }

  /** @returns {Promise<void>} */
  async #findRanges() {
    const answer = this.#answer;
    try {
      /** @type {Result} */
      const explored = await this.#ask("least-core", {}, { ...answer.options, shareRanges: true });
      answer.ranges = explored.shareRanges;
      if (!answer.ranges) answer.rangesRemark = `Ranges were not found within ${SECONDS_EACH} seconds.`;
    } catch (error) {
      answer.rangesRemark = `No ranges: ${reasonOf(error)}`;
    }
  }

  /**
   * @param {string} route
   * @param {object} options
   * @returns {Promise<Rival>}
   */
  async #rival(route, options) {
    try {
      /** @type {{ allocation: number[], status?: string, samples?: number }} */
      const { allocation, status, samples } = await this.#ask(route, {}, options);
      if (status !== undefined && status !== "optimal") return { remark: `Not settled within ${SECONDS_EACH} seconds.` };
      const remark = samples === undefined ? undefined : `Estimated from ${count(samples)} random orders.`;
      return { shares: allocation, remark, worst: await this.#worstUnder(allocation) };
    } catch (error) {
      return { remark: reasonOf(error) };
    }
  }

  /**
   * @param {number[]} allocation
   * @returns {Promise<Worst | undefined>}
   */
  async #worstUnder(allocation) {
    const { result, options, worst } = this.#answer;
    if (worst && allocation.every((share, i) => share === result.allocation[i])) return worst;

    // No shares do better than the least core value, even where the search for their worst coalition falls short.
    const floor = options.penalty || options.allocations ? -Infinity : result.bounds.lower;
    try {
      /** @type {{ coalition: Result["worstCoalition"], upperBound: number | null }} */
      const { coalition, upperBound } = await this.#ask("max-dissatisfaction", { allocation });
      return { found: Math.max(floor, coalition.dissatisfaction), upper: upperBound, members: coalition.members };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /**
   * @template Body
   * @param {string} route
   * @param {object} fields
   * @param {object} options
   * @returns {Promise<Body>}
   */
  #ask(route, fields, options = {}) {
    return post(`v1/${route}`, about(this.#game, { ...fields, options: { ...options, timeLimitSeconds: SECONDS_EACH } }), this.#signal);
  }
}

/**
 * The service's reason for a refusal. Any other error is thrown on.
 * @param {unknown} error
 * @returns {string}
 */
function reasonOf(error) {
  if (!(error instanceof Refusal)) throw error;
  return Object.values(error.problem.errors ?? {})[0]?.[0] ?? error.message;
}
