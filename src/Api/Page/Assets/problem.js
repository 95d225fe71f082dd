// Shows why something did not work.

import { Refusal } from "./api.js";
import { byId, html } from "./dom.js";

const MOST_ERRORS = 10;

/**
 * A refusal for want of a key also opens the key's field.
 * @param {unknown} error
 * @returns {HTMLElement}
 */
export function explain(error) {
  if (!(error instanceof Refusal)) return html("p", { class: "notice wrong" }, error instanceof Error ? error.message : String(error));
  const { status, code, detail, errors } = error.problem;
  if (status === 401) {
    byId("key-panel", HTMLDetailsElement).open = true;
    byId("key", HTMLInputElement).focus();
    return html("p", { class: "notice wrong" }, "This service needs a valid API key. Enter yours under “API key”, and try again.");
  }
  const isQuestion = code === "ambiguousFile";
  const lines = Object.entries(errors ?? {})
    .slice(0, MOST_ERRORS)
    .map(([place, messages]) => html("p", {}, !isQuestion && place !== "$" && html("strong", {}, `${place}: `), messages.join(" ")));
  return html("div", { class: `notice ${isQuestion ? "question" : "wrong"}` }, ...(lines.length > 0 ? lines : [detail]));
}
