// The parts of the API's bodies that the page reads. Only the type checker loads this file.

/** @typedef {"cost" | "profit"} Sense */

/** @typedef {{ penalty?: string, allocations?: string, [name: string]: unknown }} Options */

/** @typedef {{ game?: { type?: string, [name: string]: unknown }, options?: Options }} SolveRequest */

/** @typedef {{ status: number, code: string, detail: string, errors?: Record<string, string[]> | null }} Problem */

/** @typedef {{ lower: number, upper: number | null, seconds: number }} Progress */

/** @typedef {{ members: string[], weight: number, exactWeight?: string }} WeightedCoalition */

/** @typedef {{ s: string[], j: string, k: string, valueOfS: number, valueWithJ: number, valueWithK: number, valueWithBoth: number }} Witness */

/** @typedef {{ min: number, max: number }} ShareRange */

/**
 * @typedef {object} Result
 * @property {"optimal" | "bounded" | "lowerBoundOnly"} status
 * @property {string} stoppedBy
 * @property {number} value
 * @property {string} [exactValue]
 * @property {{ lower: number, upper: number | null, upperProof: string | null }} bounds
 * @property {"empty" | "nonEmpty" | "unknown"} core
 * @property {string[]} players
 * @property {number[]} allocation
 * @property {{ members: string[], dissatisfaction: number }} worstCoalition
 * @property {{ coalitions: WeightedCoalition[], restrictions?: WeightedCoalition[], fractional?: object }} certificate
 * @property {{ holds: boolean | null, basis: string, witness: Witness | null }} structure
 * @property {string} method
 * @property {ShareRange[]} [shareRanges]
 * @property {{ allocation: number[], value: number | null }} [rounded]
 * @property {string[]} [notes]
 * @property {{ seconds: number }} stats
 */

/**
 * The worst dissatisfaction under some shares lies between these.
 * @typedef {{ found: number, upper: number | null, members: string[] }} Worst
 */

/**
 * Another way to share. Without shares, the remark says why there are none.
 * @typedef {{ shares?: number[], worst?: Worst, remark?: string }} Rival
 */

/**
 * A result, and what has been learnt about its game so far.
 * @typedef {object} Answer
 * @property {Result} result
 * @property {Options} options
 * @property {Sense} [sense]
 * @property {Map<number, number>} alone Stand-alone values, by the player's index.
 * @property {(number | null)[]} [bindingValues] The values of the certificate's first coalitions.
 * @property {(number | null)[]} [withoutEach] For three players, the value of the pair that leaves each one out.
 * @property {ShareRange[]} [ranges]
 * @property {string} [rangesRemark]
 * @property {Worst} [worst]
 * @property {Rival} [shapley]
 * @property {Rival} [nucleolus]
 */

export {};
