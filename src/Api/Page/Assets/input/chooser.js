// The first screen: what there is to share, and the ways to bring a file.

/** @import { GameType } from "../common/types.js" */
import { call } from "../common/api.js";
import { button, byId, html, onSubmit, remark, replace } from "../common/dom.js";
import { attempt } from "../common/problem.js";
import { save } from "../common/save.js";
import { loadCatalogue, loadSample } from "./catalogue.js";
import { useEditor, useFile } from "./source.js";

/** The service lists the most common types first. */
const TYPES_IN_VIEW = 6;

const picker = byId("file", HTMLInputElement);
const problem = byId("start-problem", HTMLElement);

/**
 * The query that goes with the file being picked; nothing if the file is to suggest its type.
 * @type {Record<string, string> | undefined}
 */
let pickedFields;

/** @returns {Promise<void>} */
export async function startChooser() {
  for (const id of ["drop", "other-file"]) byId(id, HTMLButtonElement).addEventListener("click", () => pickFile(undefined));
  picker.addEventListener("change", () => {
    open(picker.files?.[0], pickedFields);
    pickedFields = undefined;
    // Otherwise the same file, once corrected, could not be chosen again.
    picker.value = "";
  });
  acceptDrops();
  byId("write-json", HTMLButtonElement).addEventListener("click", () => attempt(problem, () => useEditor()));
  onSubmit(byId("template", HTMLFormElement), () => attempt(problem, downloadTemplate));
  await attempt(problem, offerTypes);
}

/** @returns {Promise<void>} */
async function offerTypes() {
  const choices = (await loadCatalogue()).types.map(choiceOf);
  replace(byId("common-types", HTMLElement), ...choices.slice(0, TYPES_IN_VIEW));
  replace(byId("other-types", HTMLElement), ...choices.slice(TYPES_IN_VIEW));
}

/**
 * @param {GameType} type
 * @returns {HTMLElement}
 */
function choiceOf(type) {
  const title = html("h3", { id: `type-${type.type}` }, type.title);
  const link = { class: "link", "aria-describedby": title.id };
  const trySample = async () => useFile(await loadSample(type), { type: type.type, ...type.sample.query });
  const downloadSample = async () => save(type.sample.fileName, await loadSample(type));
  const actions = html(
    "div",
    { class: "links" },
    button("Use my file", () => pickFile({ type: type.type }), link),
    button("Try a sample", () => attempt(problem, trySample), link),
    button("Download it", () => attempt(problem, downloadSample), link),
  );
  return html("li", { "data-type": type.type }, title, remark(type.description), actions);
}

/**
 * @param {Record<string, string> | undefined} fields
 * @returns {void}
 */
function pickFile(fields) {
  pickedFields = fields;
  picker.click();
}

/**
 * @param {File | undefined} file
 * @param {Record<string, string>} [fields]
 * @returns {void}
 */
function open(file, fields) {
  if (file) attempt(byId("problem", HTMLElement), () => useFile(file, fields));
}

/**
 * A file may be dropped anywhere on the page.
 * @returns {void}
 */
function acceptDrops() {
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop", HTMLElement).classList.toggle("over", name === "dragover");
      if (name === "drop") open(event.dataTransfer.files[0]);
    });
  }
}

/** @returns {Promise<void>} */
async function downloadTemplate() {
  const query = new URLSearchParams({ players: byId("template-players", HTMLInputElement).value });
  const response = await call(`v1/games/template?${query}`);
  save("coalitions.csv", await response.blob());
}
