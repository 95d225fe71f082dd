// The request as JSON, and the option controls, which mirror its options.

/** @import { Options, SolveRequest } from "./types.js" */
import { byId } from "./dom.js";

const LINE_WIDTH = 46;
const label = byId("editor-label", HTMLLabelElement);
const editor = byId("editor", HTMLTextAreaElement);
const controls = [...byId("options", HTMLElement).querySelectorAll("[name]")].filter(
  (control) => control instanceof HTMLInputElement || control instanceof HTMLSelectElement,
);

/**
 * @param {() => void} onEdit Called when the user types in the JSON.
 * @returns {void}
 */
export function startEditor(onEdit) {
  editor.addEventListener("input", () => {
    onEdit();
    const request = requestIfValid();
    if (request) showOptions(request.options ?? {});
  });
  for (const control of controls) {
    control.addEventListener("change", () => {
      const request = requestIfValid();
      if (!request) return;
      const options = { ...request.options, [control.name]: chosenOptions()[control.name] };
      showRequest({ ...request, options: Object.values(options).some((value) => value !== undefined) ? options : undefined });
    });
  }
}

/**
 * @param {SolveRequest} request
 * @returns {void}
 */
export function showRequest(request) {
  editor.value = layOut(request, "");
  label.hidden = false;
  showOptions(request.options ?? {});
}

/** @returns {void} */
export function hideEditor() {
  editor.value = "";
  label.hidden = true;
}

/**
 * The JSON as a request; a game by itself counts as one. What it holds is for the service to judge.
 * @returns {SolveRequest}
 */
export function editedRequest() {
  try {
    const parsed = JSON.parse(editor.value);
    if (parsed === null || typeof parsed !== "object" || Array.isArray(parsed)) throw new SyntaxError("Expected an object with a game.");
    return "type" in parsed && !("game" in parsed) ? { game: parsed } : parsed;
  } catch (cause) {
    throw new Error(`The request is not valid JSON. ${cause instanceof Error ? cause.message : ""}`, { cause });
  }
}

/** @returns {Options} */
export function chosenOptions() {
  const chosen = controls.filter((control) => control.value !== "");
  return Object.fromEntries(chosen.map((control) => [control.name, control.type === "number" ? Number(control.value) : control.value]));
}

/**
 * @param {Options} options
 * @returns {void}
 */
export function showOptions(options) {
  for (const control of controls) {
    control.value = String(options[control.name] ?? "");
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
  }
}

/** @returns {SolveRequest | undefined} */
function requestIfValid() {
  try {
    return editedRequest();
  } catch {
    return undefined;
  }
}

/**
 * Indented JSON in which lists of plain values, and anything short, stay on one line.
 * @param {unknown} value
 * @param {string} indent
 * @returns {string}
 */
function layOut(value, indent) {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const [isList, inner] = [Array.isArray(value), `${indent}  `];
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const parts = entries.map(([name, part]) => (isList ? "" : `${JSON.stringify(name)}: `) + layOut(part, inner));
  const [open, close] = isList ? "[]" : "{}";
  const line = parts.join(", ");
  const fits = (isList && entries.every(([, part]) => typeof part !== "object")) || line.length <= LINE_WIDTH;
  return fits ? open + line + close : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
