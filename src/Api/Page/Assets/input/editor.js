// The request as JSON, for those who ask for it. The option controls mirror its options.

/** @import { SolveRequest } from "../common/types.js" */
/** @import { Example } from "./catalogue.js" */
import { byId, html, replace } from "../common/dom.js";
import { capitalised } from "../common/format.js";
import { loadExamples } from "./catalogue.js";
import { chosenOptions, onOptionChange, showOptions } from "./options.js";

const LINE_WIDTH = 90;
const editor = byId("editor", HTMLTextAreaElement);
const exampleList = byId("example", HTMLSelectElement);

/** @type {Example[]} */
let examples = [];

/**
 * @param {() => void} onEdit
 * @returns {void}
 */
export function startEditor(onEdit) {
  editor.addEventListener("input", () => {
    exampleList.value = "";
    mirrorOptions();
    onEdit();
  });
  exampleList.addEventListener("change", () => {
    showRequest(examples[Number(exampleList.value)].value);
    onEdit();
  });
  onOptionChange(() => {
    const request = requestIfValid();
    if (!request || !editor.checkVisibility()) return;
    const options = chosenOptions();
    showRequest({ ...request, options: Object.keys(options).length > 0 ? options : undefined });
  });
}

/**
 * @param {SolveRequest | undefined} request By default what the editor last held, or the first example.
 * @returns {Promise<void>}
 */
export async function openEditor(request) {
  if (examples.length === 0) {
    examples = await loadExamples();
    const entries = examples.map((example, index) => new Option(capitalised(example.summary), String(index)));
    replace(exampleList, html("option", { value: "", hidden: "" }, "Your own game"), ...entries);
  }
  if (request || editor.value === "") {
    exampleList.value = request ? "" : "0";
    showRequest(request ?? examples[0].value);
  }
  mirrorOptions();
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

/**
 * @param {SolveRequest} request
 * @returns {void}
 */
function showRequest(request) {
  editor.value = layOut(request, "");
  mirrorOptions();
}

/** @returns {void} */
function mirrorOptions() {
  const request = requestIfValid();
  if (request) showOptions(request.options ?? {});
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
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const parts = entries.map(([name, part]) => (isList ? "" : `${JSON.stringify(name)}: `) + layOut(part, inner));
  const [open, close] = isList ? "[]" : "{}";
  const line = parts.join(", ");
  const isPlainList = isList && entries.every(([, part]) => typeof part !== "object");
  if (isPlainList || line.length <= LINE_WIDTH) return open + line + close;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
