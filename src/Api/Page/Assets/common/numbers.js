// Arithmetic on lists that may be too long to spread into a call.

/**
 * @param {Iterable<number>} values
 * @returns {number}
 */
export function sumOf(values) {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/**
 * @param {Iterable<number>} values
 * @returns {{ least: number, most: number }}
 */
export function extentOf(values) {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return { least, most };
}

/**
 * The largest of 1, 2 and 5 times a power of ten that is not above a positive limit.
 * @param {number} limit
 * @returns {number}
 */
export function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
