// A doubt about a file, with a button for each answer that the service offers.

/** @import { Child } from "../common/dom.js" */
/** @import { Problem } from "../common/types.js" */
/** @import { Catalogue } from "./catalogue.js" */
/** @import { Fields } from "./fields.js" */
import { button, byId, html } from "../common/dom.js";
import { label, shortName } from "../common/format.js";

/**
 * @param {Problem} problem One with choices.
 * @param {Catalogue} catalogue
 * @param {Fields} fields
 * @returns {HTMLElement}
 */
export function question(problem, catalogue, fields) {
  const choices = problem.choices ?? {};

  /** @type {(text: string, field: string, value: string) => HTMLElement} */
  const choice = (text, field, value) =>
    button(text, () => {
      fields.set(field, value);
      byId("file-title", HTMLElement).focus({ preventScroll: true });
    });

  if (choices.type) {
    const suggested = likeliest(problem);
    const buttons = catalogue.types.filter(({ type }) => suggested.includes(type)).map(({ title, type }) => choice(title, "type", type));
    if (buttons.length === 0) return box(html("p", {}, "The file does not show what it is about. Choose above what you are sharing."));
    const insist = choices.confirmType && choice("No, read it as I chose", "confirmType", "true");
    const text = insist ? "This file looks like something else. Is it this?" : "Is this what you are sharing? If not, choose above.";
    return box(html("p", {}, html("strong", {}, text)), html("div", { class: "actions" }, ...buttons, insist));
  }

  // A field without choices wants a number or a name, so its own control is shown.
  const toType = Object.keys(choices).filter((field) => choices[field].length === 0 && fields.find(field));
  const advice = toType.length > 0 && html("strong", {}, `Fill in “${label(toType[0])}” above, and press Enter.`);
  fields.reveal(toType);
  const rows = Object.entries(choices).map(([field, values]) => {
    const isKeyword = (/** @type {string} */ value) => fields.find(field)?.choices.includes(value);
    const buttons = values.map((value) => choice(isKeyword(value) ? label(value) : shortName(value), field, value));
    const attributes = { class: "actions", role: "group", "aria-label": label(field) };
    return buttons.length > 0 && html("div", attributes, html("strong", {}, `${label(field)}:`), ...buttons);
  });
  const messages = Object.values(problem.errors ?? {}).flat();
  return box(html("p", {}, messages.join(" ") || problem.detail), advice, ...rows);
}

/**
 * The types that the file looks most like. Those that merely could be are offered only if nothing is likelier.
 * @param {Problem} problem
 * @returns {string[]}
 */
function likeliest({ looksLike = [] }) {
  return looksLike.filter(({ likeness }) => likeness === looksLike[0].likeness).map(({ type }) => type);
}

/**
 * @param {Child[]} children
 * @returns {HTMLElement}
 */
function box(...children) {
  return html("div", { class: "notice question stack" }, ...children);
}
