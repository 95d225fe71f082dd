// Numbers and names, as the page writes them.

/** @typedef {"halfExpand" | "ceil" | "floor"} Rounding */

const LONGEST_NAME = 60;

/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();

/**
 * Two decimals, or three digits of a smaller number. Round an upper bound by ceil and a lower one by floor, and it stays a bound.
 * @param {number} value
 * @param {Rounding} roundingMode
 * @returns {string}
 */
export function amount(value, roundingMode = "halfExpand") {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size >= 1e15 || size < 1e-4) return write(value, { notation: "scientific", maximumSignificantDigits: 5, roundingMode });
  if (size < 1) return write(value, { maximumSignificantDigits: 3, roundingMode });
  return write(value, { minimumFractionDigits: Number.isInteger(value) ? 0 : 2, maximumFractionDigits: 2, roundingMode });
}

/**
 * Writes a column of numbers with the same decimals, as many as suit the largest.
 * @param {number[]} values
 * @returns {(value: number) => string}
 */
export function columnOf(values) {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest >= 1e15 || largest < 1e-4) return (value) => amount(value);
  const digits = values.every(Number.isInteger) ? 0 : Math.max(2, 2 - Math.floor(Math.log10(largest)));
  return (value) => fixed(value, digits);
}

/**
 * @param {number} value
 * @param {number} decimals
 * @param {Rounding} roundingMode
 * @returns {string}
 */
export function fixed(value, decimals, roundingMode = "halfExpand") {
  return write(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: "negative", roundingMode });
}

/**
 * @param {number} part Of 1.
 * @returns {string}
 */
export function percent(part) {
  return write(part, { style: "percent", signDisplay: "negative" });
}

/**
 * @param {number} value
 * @returns {string}
 */
export function count(value) {
  return write(value, {});
}

/**
 * @param {number} bytes
 * @returns {string}
 */
export function fileSize(bytes) {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${count(Math.round(bytes / 1e5) / 10)} MB`;
}

/**
 * @param {string} name
 * @param {number} longest
 * @returns {string}
 */
export function shortName(name, longest = LONGEST_NAME) {
  const letters = [...name.slice(0, 2 * longest + 1)];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : name;
}

/**
 * A group by its first members, as in "Ann, Ben and Cy".
 * @param {string[]} members
 * @param {number} most
 * @returns {string}
 */
export function group(members, most = 6) {
  const names = members.slice(0, most).map((name) => shortName(name));
  if (members.length > most) names.push(`${count(members.length - most)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");
}

/**
 * A camelCase name of the API as a label.
 * @param {string} name
 * @returns {string}
 */
export function label(name) {
  return capitalised(name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
}

/**
 * @param {string} text
 * @returns {string}
 */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {number} value
 * @param {Intl.NumberFormatOptions} options
 * @returns {string}
 */
function write(value, options) {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat("en", options);
  formats.set(key, format);
  return format.format(value).replace(/^-/, "−").replace("E", "e");
}
