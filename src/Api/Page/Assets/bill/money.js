// A bill's amounts, written to the digit that its shares are rounded to, as its statement writes them.

/** @import { Rounding } from "../common/format.js" */
/** @import { Comparison, Sharing } from "../common/types.js" */
import { fixed } from "../common/format.js";

const MOST_DECIMALS = 20;

export class Money {
  #decimals;
  #currency;

  /** @param {Comparison} comparison */
  constructor({ roundTo, currency }) {
    const [digits, exponent] = roundTo.toExponential().split("e");
    const decimals = (digits.split(".")[1]?.length ?? 0) - Number(exponent);
    this.#decimals = Math.min(MOST_DECIMALS, Math.max(0, decimals));
    this.#currency = currency;
  }

  /**
   * The amount as it is written. Sums of these agree with what the reader adds up.
   * @param {number} value
   * @returns {number}
   */
  asWritten(value) {
    return Number(this.plain(value).replaceAll(",", "").replace("−", "-"));
  }

  /**
   * @param {number} value
   * @param {Rounding} [rounding]
   * @returns {string}
   */
  plain(value, rounding) {
    return fixed(value, this.#decimals, rounding);
  }

  /**
   * A lone currency sign comes first, as in $5.00. Any other unit follows.
   * @param {number} value
   * @param {Rounding} [rounding]
   * @returns {string}
   */
  withCurrency(value, rounding) {
    const figure = this.plain(value, rounding);
    const currency = this.#currency;
    if (currency === undefined) return figure;
    return /^\p{Sc}$/u.test(currency) ? figure.replace(/^−?/, (sign) => sign + currency) : `${figure}\u00a0${currency}`;
  }

  /**
   * A positive amount for a sentence, which is never written as 0.
   * @param {number} value
   * @returns {string}
   */
  inWords(value) {
    return this.asWritten(value) === 0 ? `less than ${this.withCurrency(10 ** -this.#decimals)}` : this.withCurrency(value);
  }
}

/**
 * @param {Sharing} sharing
 * @returns {number[]} Empty if the sharing has no shares.
 */
export function sharesOf({ rounded, allocation }) {
  return rounded?.allocation ?? allocation ?? [];
}
