// The controls for the query fields that say how to read a file. Each appears when the service asks for it, or the user adds it.

import { Refusal } from "./api.js";
import { byId, html, replace } from "./dom.js";
import { capitalised, words } from "./format.js";

/** @type {Record<string, string[] | undefined>} */
const CHOICES = {
  type: ["table", "sampled", "scheduling", "matroid", "pairwise", "voting", "facility", "congestion"],
  sense: ["cost", "profit"],
  order: ["binary", "lexicographic", "sizeThenBinary"],
  members: ["names", "mask", "bits", "characters"],
  kind: ["deadline", "graphic", "power", "piecewiseLinear", "queue"],
  separator: ["comma", "semicolon", "tab", "pipe", "equals", "colon", "space", "none"],
  decimal: ["point", "comma"],
  subtractEmptyValue: ["true", "false"],
  totalRow: ["true", "false"],
  matchCase: ["true", "false"],
};

const panel = byId("fields", HTMLElement);
const adder = byId("add-field", HTMLSelectElement);

/** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
const shown = new Map();

/** @type {Map<string, string>} */
let descriptions = new Map();

/**
 * @param {() => void} onChange
 * @returns {void}
 */
export function startFields(onChange) {
  panel.addEventListener("change", onChange);
  adder.addEventListener("change", () => {
    // The focus stays here, since arrow keys change a closed list one entry at a time.
    for (const [name, control] of shown) {
      if (control.value !== "" || !control.dataset.added) continue;
      control.parentElement?.remove();
      shown.delete(name);
    }
    if (adder.value !== "" && !shown.has(adder.value)) showField(adder.value).dataset.added = "true";
  });
}

/**
 * @param {Map<string, string>} fields The description of each field, by name.
 * @returns {void}
 */
export function offerFields(fields) {
  descriptions = fields;
  replace(adder, new Option("Add a setting…", ""), ...[...fields.keys()].map((name) => new Option(capitalised(words(name)), name)));
}

/**
 * @param {Record<string, string>} fields
 * @returns {void}
 */
export function resetFields(fields) {
  shown.clear();
  replace(panel);
  adder.value = "";
  for (const [name, value] of Object.entries(fields)) showField(name).value = value;
}

/** @returns {Record<string, string>} */
export function givenFields() {
  return Object.fromEntries([...shown].map(([name, control]) => [name, control.value]).filter(([, value]) => value !== ""));
}

/**
 * Shows the fields that a refusal is about, or tells the user to set.
 * @param {unknown} error
 * @returns {void}
 */
export function askForFields(error) {
  if (!(error instanceof Refusal)) return;
  for (const [place, messages] of Object.entries(error.problem.errors ?? {})) {
    const advised = [...messages.join(" ").matchAll(/\b[Ss]et (\w+)/g)].map((match) => match[1]);
    for (const name of [place.split(".").at(-1) ?? "", ...advised]) {
      if (descriptions.has(name)) showField(name);
    }
  }
}

/**
 * @param {string} name
 * @returns {HTMLInputElement | HTMLSelectElement}
 */
function showField(name) {
  const existing = shown.get(name);
  if (existing) return existing;
  const choices = CHOICES[name]?.map((choice) => new Option(choice));
  const control = choices ? html("select", { name }, new Option("Choose…", ""), ...choices) : html("input", { name, autocomplete: "off" });
  const isPlain = name === "type" || name === "sense";
  const hint = !isPlain && html("small", {}, descriptions.get(name));
  panel.append(html("label", { class: isPlain ? "" : "wide" }, capitalised(words(name)), control, hint));
  shown.set(name, control);
  return control;
}
