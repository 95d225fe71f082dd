// Calls to the service. Addresses are relative, so the page works under any path prefix.

/** @import { Problem } from "./types.js" */
import { askForKey, currentKey } from "./key.js";

/** The service's answer to a request that it would not serve. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * Gives a successful response, and throws for any other. If the service wants a key, the user is asked and the call is made again.
 * @param {string} route
 * @param {RequestInit} request
 * @returns {Promise<Response>}
 */
export async function call(route, request = {}) {
  const response = await send(route, request);
  if (response.ok) return response;
  if (response.status === 401 && (await askForKey())) return call(route, request);
  if (response.headers.get("Content-Type")?.startsWith("application/problem+json")) throw new Refusal(await response.json());
  throw new Refusal({ status: response.status, code: "http", detail: `The service answered HTTP ${response.status}.` });
}

/**
 * @template Body
 * @param {string} route
 * @param {Blob} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Body>}
 */
export async function post(route, body, signal) {
  const response = await call(route, { method: "POST", body, signal });
  return response.json();
}

/**
 * @param {object} value
 * @returns {Blob}
 */
export function json(value) {
  return new Blob([JSON.stringify(value)], { type: "application/json" });
}

/**
 * @param {string} route
 * @param {RequestInit} request
 * @returns {Promise<Response>}
 */
async function send(route, request) {
  const headers = new Headers(request.headers);
  if (currentKey() !== "") headers.set("X-Api-Key", currentKey());
  try {
    return await fetch(route, { ...request, headers });
  } catch (cause) {
    if (request.signal?.aborted) throw cause;
    const hint = request.body instanceof File ? " If the file has changed since you chose it, choose it again." : "";
    throw new Error(`The service could not be reached.${hint}`, { cause });
  }
}
