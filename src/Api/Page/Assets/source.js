// Where the game comes from: an example, a file or the editor. The last one touched wins.

/** @import { Example } from "./catalogue.js" */
/** @import { Options, SolveRequest } from "./types.js" */
import { post } from "./api.js";
import { byId, html, replace } from "./dom.js";
import { chosenOptions, editedRequest, hideEditor, showOptions, showRequest, startEditor } from "./editor.js";
import { askForFields, givenFields, resetFields, startFields } from "./file-fields.js";
import { capitalised, count, fileSize, group } from "./format.js";
import { explain } from "./problem.js";

/** @typedef {{ file: File, fields: Record<string, string> }} Upload */

/**
 * What to solve. A file too large for the page has no game, and goes to the service as it is.
 * @typedef {{ request: SolveRequest, options: Options } & ({ game: Blob, upload?: Upload } | { game?: undefined, upload: Upload })} Source
 */

/** Larger files are not turned into JSON in the page. A binary one grows several times on the way. */
const MOST_TEXT_BYTES = 64e6;
const MOST_BINARY_BYTES = 9e6;
const MOST_EDITED_BYTES = 100e3;

const examples = byId("example", HTMLSelectElement);
const picker = byId("file", HTMLInputElement);
const reading = byId("reading", HTMLElement);
const [fileName, fileHint] = [byId("file-name", HTMLElement), byId("file-hint", HTMLElement)];
const invitation = [fileName.textContent, fileHint.textContent];

/**
 * @typedef {object} ChosenFile
 * @property {File} file
 * @property {boolean} isArray
 * @property {boolean} isDirect Too large to import, so it goes to the solver as it is.
 * @property {Options} ownOptions Those inside a file that is a JSON request.
 * @property {AbortController} [reader]
 * @property {Promise<Blob | undefined>} [game]
 */

/** @type {ChosenFile | undefined} */
let chosen;

/** @type {Promise<void>} */
let opening = Promise.resolve();

/** @returns {void} */
export function startSources() {
  startEditor(() => {
    examples.value = "";
    closeFile();
  });
  startFields(readFile);
  picker.addEventListener("change", () => {
    choose(picker.files?.[0]);
    // Otherwise the same file, once corrected, could not be chosen again.
    picker.value = "";
  });
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop", HTMLElement).classList.toggle("over", name === "dragover");
      if (name === "drop") choose(event.dataTransfer.files[0]);
    });
  }
}

/**
 * @param {Example[]} list
 * @returns {void}
 */
export function offerExamples(list) {
  const own = html("option", { value: "", hidden: "" }, "Your own game");
  replace(examples, own, ...list.map((example, i) => new Option(capitalised(example.summary), String(i))));
  examples.addEventListener("change", () => {
    closeFile();
    showRequest(list[Number(examples.value)].value);
  });
  if (chosen || byId("editor", HTMLTextAreaElement).value !== "") return;
  examples.value = "0";
  showRequest(list[0].value);
}

/** @returns {Promise<Source>} */
export async function currentSource() {
  await opening;
  if (!chosen) return fromEditor();
  const { file, isArray, isDirect, ownOptions } = chosen;
  const upload = { file, fields: givenFields() };
  const options = { ...ownOptions, ...chosenOptions() };
  if (isArray && !(upload.fields.sense && upload.fields.order))
    throw new Error("An array does not say what its values are. Choose their sense and their order.");
  if (isDirect) return { upload, options, request: { options } };

  // A second reading picks up a key that was entered after the first.
  const game = (await chosen.game) ?? (await readFile());
  if (!game) throw new Error("The file could not be read yet; the message below its name says what it needs.");
  return game.size <= MOST_EDITED_BYTES ? { ...fromEditor(), upload } : { game, upload, options, request: { options } };
}

/** @returns {Source} */
function fromEditor() {
  const request = editedRequest();
  return { request, options: request.options ?? {}, game: new Blob([JSON.stringify(request.game ?? null)]) };
}

/**
 * @param {File | undefined} file
 * @returns {void}
 */
function choose(file) {
  if (!file) return;
  opening = openFile(file).catch((error) => {
    replace(byId("problem", HTMLElement), explain(error));
  });
}

/**
 * @param {File} file
 * @returns {Promise<void>}
 */
async function openFile(file) {
  const start = await file.slice(0, 256).text();
  const [isArray, isWorkbook, isJson] = [start.startsWith("NUMPY", 1), start.startsWith("PK\x03\x04"), /^\s*\{\s*"/.test(start)];
  const isDirect = file.size > (isArray || isWorkbook ? MOST_BINARY_BYTES : MOST_TEXT_BYTES);
  const ownOptions = isJson && !isDirect ? await optionsInside(file) : {};
  const wasOpen = chosen?.file.name === file.name;
  closeFile();
  chosen = { file, isArray, isDirect, ownOptions };
  examples.value = "";
  [fileName.textContent, fileHint.textContent] = [file.name, `${fileSize(file.size)} · choose or drop another`];
  byId("file-panel", HTMLElement).hidden = false;
  if (!wasOpen) {
    resetFields(isArray ? { type: "table", sense: "", order: "" } : isJson ? {} : { type: "" });
    showOptions({});
  }
  if (Object.keys(ownOptions).length > 0) showOptions(ownOptions);
  for (const name of Object.keys(chosenOptions())) delete ownOptions[name];
  readFile();
}

/**
 * An import gives only the game, and a request's options change its answer.
 * @param {File} file
 * @returns {Promise<Options>}
 */
async function optionsInside(file) {
  try {
    return { ...JSON.parse(await file.text()).options };
  } catch {
    return {};
  }
}

/** @returns {void} */
function closeFile() {
  chosen?.reader?.abort();
  chosen = undefined;
  [fileName.textContent, fileHint.textContent] = invitation;
  byId("file-panel", HTMLElement).hidden = true;
}

/** @returns {Promise<Blob | undefined>} The game as JSON, if the file could be read. */
async function readFile() {
  if (!chosen) return undefined;
  hideEditor();
  if (chosen.isDirect) {
    replace(reading, html("p", { class: "notice" }, "A file of this size goes straight to the solver. The answer will say how it was read."));
    return undefined;
  }
  chosen.reader?.abort();
  chosen.reader = new AbortController();
  chosen.game = importGame(chosen, chosen.reader.signal);
  return chosen.game;
}

/**
 * @param {ChosenFile} from
 * @param {AbortSignal} signal
 * @returns {Promise<Blob | undefined>}
 */
async function importGame({ file, ownOptions }, signal) {
  replace(reading, html("p", { class: "notice" }, "Reading the file…"));
  try {
    /** @type {{ game: { type: string, players?: string[] }, notes: string[] }} */
    const { game, notes } = await post(`v1/games/import?${new URLSearchParams(givenFields())}`, file, signal);
    const json = new Blob([JSON.stringify(game)]);
    const options = { ...ownOptions, ...chosenOptions() };
    if (json.size <= MOST_EDITED_BYTES) showRequest(Object.keys(options).length > 0 ? { game, options } : { game });
    const players = game.players ? ` of ${count(game.players.length)} players: ${group(game.players, 5)}` : "";
    const guesses = html("ul", {}, ...notes.map((note) => html("li", {}, note)));
    replace(reading, html("div", { class: "notice" }, html("strong", {}, `Read as a ${game.type} game${players}`), guesses));
    return json;
  } catch (error) {
    if (signal.aborted) return undefined;
    askForFields(error);
    replace(reading, explain(error));
    return undefined;
  }
}
