// Shows why something did not work.

import { Refusal } from "./api.js";
import { html, replace } from "./dom.js";

const MOST_ERRORS = 10;

/**
 * @param {unknown} error
 * @returns {HTMLElement}
 */
export function explain(error) {
  if (!(error instanceof Refusal)) return html("p", { class: "notice wrong" }, error instanceof Error ? error.message : String(error));
  const errors = Object.entries(error.problem.errors ?? {}).slice(0, MOST_ERRORS);
  const lines = errors.map(([place, messages]) => html("p", {}, place !== "$" && html("strong", {}, `${place}: `), messages.join(" ")));
  return html("div", { class: "notice wrong" }, ...(lines.length > 0 ? lines : [error.message]));
}

/**
 * Empties a place, runs an action, and explains there if it fails.
 * @param {HTMLElement} place
 * @param {() => Promise<unknown>} action
 * @returns {Promise<void>}
 */
export async function attempt(place, action) {
  replace(place);
  try {
    await action();
  } catch (error) {
    replace(place, explain(error));
    place.scrollIntoView({ block: "nearest" });
  }
}
