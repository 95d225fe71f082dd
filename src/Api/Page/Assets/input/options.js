// The settings of the bill and the solver's options, as the form holds them.

/** @import { Game, Options } from "../common/types.js" */
import { byId } from "../common/dom.js";

/** @typedef {{ title?: string, currency?: string, roundTo: number }} BillSettings */

const panel = byId("options", HTMLElement);
const controls = [...panel.querySelectorAll("input"), ...panel.querySelectorAll("select")];
const rounding = byId("round-to", HTMLSelectElement);

/**
 * The options of a saved request that no control can show.
 * @type {Options}
 */
let others = {};

/**
 * @param {Game | undefined} game
 * @returns {BillSettings}
 */
export function billSettings(game) {
  // A vote shares a power of 1, for which cents are too coarse.
  const usualUnit = game && "quota" in game ? 0.0001 : 0.01;
  return {
    title: byId("title", HTMLInputElement).value.trim() || undefined,
    currency: byId("currency", HTMLInputElement).value.trim() || undefined,
    roundTo: Number(rounding.value) || usualUnit,
  };
}

/** @returns {Options} */
export function chosenOptions() {
  const options = { ...others };
  for (const { name, type, value } of controls) {
    if (value !== "") options[name] = type === "number" ? Number(value) : value;
  }
  return options;
}

/**
 * The service takes names and choices in any letter case, and so does this.
 * @param {Options} options
 * @returns {void}
 */
export function showOptions(options) {
  others = {};
  for (const control of controls) control.value = "";
  for (const [name, value] of Object.entries(options)) {
    const isShown = isSameWord(name, "roundTo") ? showRounding(value) : showInControl(name, String(value));
    if (!isShown) others[name] = value;
  }
}

/**
 * @param {() => void} action
 * @returns {void}
 */
export function onOptionChange(action) {
  panel.addEventListener("change", action);
}

/**
 * @param {string} name
 * @param {string} value
 * @returns {boolean} Whether a control can show it.
 */
function showInControl(name, value) {
  const control = controls.find((candidate) => isSameWord(candidate.name, name));
  if (!control) return false;
  const choices = control instanceof HTMLSelectElement ? [...control.options].map((option) => option.value) : [value];
  control.value = choices.find((choice) => isSameWord(choice, value)) ?? "";
  return control.value !== "";
}

/**
 * @param {unknown} unit
 * @returns {boolean} Whether it is a unit.
 */
function showRounding(unit) {
  if (typeof unit !== "number" || unit <= 0) return false;
  if (![...rounding.options].some((option) => Number(option.value) === unit)) rounding.add(new Option(String(unit)));
  rounding.value = String(unit);
  return true;
}

/**
 * @param {string} first
 * @param {string} second
 * @returns {boolean}
 */
function isSameWord(first, second) {
  return first.toLowerCase() === second.toLowerCase();
}
