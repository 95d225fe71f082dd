// The parts of the API's bodies that the page reads. Only the type checker loads this file.

/** @typedef {"cost" | "profit"} Sense */

/** @typedef {{ penalty?: string, allocations?: string, [name: string]: unknown }} Options */

/**
 * @typedef {object} Game
 * @property {string} type
 * @property {string[]} [players]
 * @property {number[][]} [points]
 * @property {number[][]} [distances]
 * @property {string} [metric]
 * @property {number[][]} [netLoads]
 */

/** @typedef {{ game?: Game, options?: Options, [field: string]: unknown }} SolveRequest */

/** @typedef {{ name: string, description: string, kind: string, choices: string[], isUsual: boolean }} QueryField */

/**
 * @typedef {object} GameType
 * @property {string} type
 * @property {string} title
 * @property {string} description
 * @property {QueryField[]} fields
 * @property {{ fileName: string, url: string, query: Record<string, string> }} sample
 */

/**
 * @typedef {object} Reading
 * @property {boolean} transposed
 * @property {number | null} headerRow
 * @property {{ column: number, title: string, role: string }[]} columns
 * @property {{ row?: number, column?: number, why: string }[]} leftOut
 * @property {string[][]} preview
 * @property {number[]} previewRows
 */

/**
 * @typedef {object} Problem
 * @property {number} status
 * @property {string} code
 * @property {string} detail
 * @property {Record<string, string[]> | null} [errors]
 * @property {Record<string, string[]>} [choices]
 * @property {{ type: string, likeness: string }[]} [looksLike]
 * @property {Reading} [reading]
 */

/** @typedef {{ lower: number, upper: number | null, seconds: number, work?: { done: number, total: number | null } }} Progress */

/** @typedef {{ lower: number, upper: number | null, upperProof: string | null, tolerance?: number }} Bounds */

/** @typedef {{ members: string[], dissatisfaction: number }} WorstCoalition */

/**
 * One way to share in a comparison. Without an allocation, the reason says why.
 * @typedef {object} Sharing
 * @property {string} name
 * @property {"rule" | "proposal" | "key" | "search"} kind
 * @property {string} [why]
 * @property {string} [reason]
 * @property {number[]} [allocation]
 * @property {number[]} [standardErrors]
 * @property {{ allocation: number[], value: number | null }} [rounded]
 * @property {WorstCoalition} [worstCoalition]
 * @property {number | null} upperBound
 * @property {boolean | null} inCore
 * @property {boolean | null} inLeastCore
 * @property {string[]} [notes]
 */

/**
 * @typedef {object} Comparison
 * @property {string} [title]
 * @property {string} [currency]
 * @property {Sense} sense
 * @property {string[]} players
 * @property {(number | null)[]} standalone
 * @property {number} total
 * @property {Bounds} leastCore
 * @property {string} stoppedBy
 * @property {"empty" | "nonEmpty" | "unknown"} core
 * @property {string} penalty
 * @property {string} allocations
 * @property {number} roundTo The page always asks for a unit.
 * @property {string[][]} [groups]
 * @property {Sharing & { allocation: number[], worstCoalition: WorstCoalition }} recommended
 * @property {Sharing[]} results
 * @property {string[]} [notes]
 */

/** @typedef {{ members: string[], weight: number, exactWeight?: string }} WeightedCoalition */

/**
 * @typedef {object} Witness
 * @property {string[]} s
 * @property {string} j
 * @property {string} k
 * @property {number} valueOfS
 * @property {number} valueWithJ
 * @property {number} valueWithK
 * @property {number} valueWithBoth
 */

/**
 * @typedef {object} Certificate
 * @property {WeightedCoalition[]} coalitions
 * @property {WeightedCoalition[]} [restrictions]
 * @property {WeightedCoalition} [allButOne]
 * @property {object} [fractional]
 */

/** @typedef {{ min: number, max: number }} ShareRange */

/**
 * @typedef {object} LeastCore
 * @property {"optimal" | "bounded" | "lowerBoundOnly"} status
 * @property {string} stoppedBy
 * @property {number} value
 * @property {string} [exactValue]
 * @property {Bounds} bounds
 * @property {"empty" | "nonEmpty" | "unknown"} core
 * @property {string[]} players
 * @property {number[]} allocation
 * @property {Certificate} certificate
 * @property {{ holds: boolean | null, basis: string, witness: Witness | null }} structure
 * @property {string} method
 * @property {ShareRange[]} [shareRanges]
 * @property {string[]} [notes]
 * @property {{ seconds: number }} stats
 */

export {};
