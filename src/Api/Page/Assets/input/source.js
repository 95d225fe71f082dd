// Where the game comes from: a file or the JSON editor. One of them, or the first screen, is in view at a time.

/** @import { Game, Options, SolveRequest } from "../common/types.js" */
import { Refusal } from "../common/api.js";
import { byId } from "../common/dom.js";
import { attempt } from "../common/problem.js";
import { loadCatalogue } from "./catalogue.js";
import { editedRequest, openEditor, startEditor } from "./editor.js";
import { FileStep } from "./file-step.js";
import { chosenOptions, showOptions } from "./options.js";

/** @typedef {{ file: File, fields: Record<string, string> }} Upload */

/**
 * What to solve: an upload or a request. The page does not hold the game of a very large file.
 * @typedef {object} Source
 * @property {Upload} [upload]
 * @property {SolveRequest} [request]
 * @property {Game} [game]
 * @property {string[]} [shownNotes] Those that stand with the file, which an answer need not repeat.
 * @property {Options} options
 */

const STEPS = ["start", "file-step", "editor-step"];

/** @type {FileStep | undefined} */
let fileStep;

let onNewGame = () => {};

/**
 * @param {() => void} onChange Called whenever the game may have become another.
 * @returns {void}
 */
export function startSources(onChange) {
  onNewGame = onChange;
  startEditor(onChange);
  for (const id of ["leave-file", "leave-editor"]) byId(id, HTMLButtonElement).addEventListener("click", () => show("start"));
  byId("edit-json", HTMLButtonElement).addEventListener("click", () => attempt(byId("problem", HTMLElement), editFileAsJson));
}

/**
 * @param {File} file
 * @param {Record<string, string>} [fields] By default none, or those that were set for an earlier file of this name.
 * @returns {Promise<void>}
 */
export async function useFile(file, fields) {
  const catalogue = await loadCatalogue();
  const earlier = fileStep?.upload.file.name === file.name ? fileStep.upload : undefined;
  show("file-step");
  if (!earlier) showOptions({});
  fileStep = new FileStep(file, fields ?? earlier?.fields ?? {}, catalogue, onNewGame);
}

/**
 * @param {SolveRequest} [request] By default what the editor last held, or the first example.
 * @returns {Promise<void>}
 */
export async function useEditor(request) {
  await openEditor(request);
  show("editor-step");
}

/** @returns {Promise<Source>} */
export async function currentSource() {
  if (!fileStep) {
    const request = editedRequest();
    return { request, game: request.game, options: chosenOptions() };
  }
  const step = fileStep;
  const { game, notes } = await step.outcome();
  return { upload: step.upload, game, shownNotes: notes, options: chosenOptions() };
}

/**
 * A very large file is first read by the solver, so its questions come as a solve's refusal.
 * @param {unknown} error
 * @returns {boolean} Whether it was such a question, and is now shown with the file.
 */
export function askAboutFile(error) {
  if (!fileStep || !(error instanceof Refusal && error.problem.choices)) return false;
  fileStep.showRefusal(error);
  window.scrollTo(0, 0);
  return true;
}

/** @returns {Promise<void>} */
async function editFileAsJson() {
  const { game, options } = await currentSource();
  await useEditor(Object.keys(options).length > 0 ? { game, options } : { game });
}

/**
 * @param {string} step
 * @returns {void}
 */
function show(step) {
  fileStep?.close();
  fileStep = undefined;
  onNewGame();
  for (const id of STEPS) byId(id, HTMLElement).hidden = id !== step;
  byId("request", HTMLElement).hidden = step === "start";
  byId(step, HTMLElement).querySelector("h2")?.focus({ preventScroll: true });
  window.scrollTo(0, 0);
}
