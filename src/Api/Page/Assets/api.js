// Calls to the service. Addresses are relative, so the page works under any path prefix.

/** @import { Problem } from "./types.js" */

/** The service's answer to a request that it would not serve. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

let key = "";

/**
 * @param {string} text
 * @returns {void}
 */
export function useKey(text) {
  key = text.trim();
}

/** @returns {boolean} */
export function hasKey() {
  return key !== "";
}

/**
 * Gives a successful response, and throws for any other.
 * @param {string} route
 * @param {RequestInit} request
 * @returns {Promise<Response>}
 */
export async function call(route, request = {}) {
  if (/[^ -~]/.test(key)) throw new Refusal({ status: 401, code: "unauthorized", detail: "The API key has a character that a header cannot carry." });
  const response = await fetch(route, { ...request, headers: hasKey() ? { "X-Api-Key": key } : {} }).catch((cause) => {
    if (request.signal?.aborted) throw cause;
    const hint = request.body instanceof File ? " If the file has changed since you chose it, choose it again." : "";
    throw new Error(`The service could not be reached.${hint}`, { cause });
  });
  if (response.ok) return response;
  const isProblem = response.headers.get("Content-Type")?.startsWith("application/problem+json");
  throw new Refusal(isProblem ? await response.json() : { status: response.status, code: "http", detail: `The service answered HTTP ${response.status}.` });
}

/**
 * @template Body
 * @param {string} route
 * @param {Blob} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Body>}
 */
export async function post(route, body, signal) {
  return (await call(route, { method: "POST", body, signal })).json();
}

/**
 * A request about a game that is already JSON, so that a large one is written only once.
 * @param {Blob} game
 * @param {object} rest
 * @returns {Blob}
 */
export function about(game, rest) {
  const fields = JSON.stringify(rest).slice(1, -1);
  return new Blob(['{"game":', game, fields && ",", fields, "}"], { type: "application/json" });
}
