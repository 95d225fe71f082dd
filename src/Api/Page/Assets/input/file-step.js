// One chosen file: has the service read it, shows what came of that, and reads it again when a setting changes.

/** @import { Game, Reading } from "../common/types.js" */
/** @import { Catalogue } from "./catalogue.js" */
/** @import { Upload } from "./source.js" */
import { post, Refusal } from "../common/api.js";
import { byId, html, replace } from "../common/dom.js";
import { count, fileSize, group } from "../common/format.js";
import { explain } from "../common/problem.js";
import { Fields } from "./fields.js";
import { showOptions } from "./options.js";
import { question } from "./question.js";
import { readingView } from "./reading.js";

/** Larger files are not turned into JSON for the page. A binary one grows several times on the way. */
const MOST_TEXT_BYTES = 64e6;
const MOST_BINARY_BYTES = 9e6;
const MOST_EDITED_BYTES = 100e3;

const finding = byId("finding", HTMLElement);
const preview = byId("reading", HTMLElement);
const editButton = byId("edit-json", HTMLButtonElement);

/** @typedef {{ isRead: boolean, game?: Game, notes?: string[] }} Outcome */

export class FileStep {
  #file;
  #catalogue;
  #fields;
  #reader = new AbortController();

  /** @type {Promise<boolean>} */
  #isTooLarge;

  /** @type {Promise<Outcome>} */
  #outcome;

  /**
   * @param {File} file
   * @param {Record<string, string>} fields
   * @param {Catalogue} catalogue
   * @param {() => void} onChange
   */
  constructor(file, fields, catalogue, onChange) {
    this.#file = file;
    this.#catalogue = catalogue;
    this.#isTooLarge = this.#open();
    this.#fields = new Fields(catalogue, fields, () => {
      onChange();
      this.#outcome = this.#read();
    });
    replace(byId("file-name", HTMLElement), `${file.name} · ${fileSize(file.size)}`);
    replace(finding, html("p", { class: "busy" }, "Reading the file…"));
    replace(preview);
    this.#outcome = this.#read();
  }

  /** @returns {Upload} */
  get upload() {
    return { file: this.#file, fields: this.#fields.given };
  }

  /** @returns {Promise<Outcome>} Without a game, if the file is too large to hold. */
  async outcome() {
    const outcome = await this.#outcome;
    if (!outcome.isRead) throw new Error("The file is not read yet. The message above says what it needs.");
    return outcome;
  }

  /** @returns {void} */
  close() {
    this.#reader.abort();
  }

  /** @returns {Promise<boolean>} Whether the file is too large to import. Every reading waits for this. */
  async #open() {
    const start = await this.#file.slice(0, 256).text();
    const isBinary = start.startsWith("NUMPY", 1) || start.startsWith("PK\x03\x04");
    const isTooLarge = this.#file.size > (isBinary ? MOST_BINARY_BYTES : MOST_TEXT_BYTES);
    if (!isTooLarge && /^\s*\{\s*"/.test(start)) await showOptionsInside(this.#file);
    return isTooLarge;
  }

  /** @returns {Promise<Outcome>} */
  async #read() {
    editButton.hidden = true;
    this.#reader.abort();
    this.#reader = new AbortController();
    const { signal } = this.#reader;
    const isTooLarge = await this.#isTooLarge;
    if (signal.aborted) return { isRead: false };
    if (isTooLarge) {
      replace(finding, html("p", { class: "notice" }, "A file of this size goes straight to the solver, which will say how it read it."));
      return { isRead: true };
    }
    finding.ariaBusy = "true";
    try {
      /** @type {{ game: Game, notes: string[], reading?: Reading }} */
      const { game, notes, reading } = await post(`v1/games/import?${new URLSearchParams(this.#fields.given)}`, this.#file, signal);
      this.#showGame(game);
      replace(preview, ...readingView(reading, notes, (row) => this.#fields.append("keepRows", String(row))));
      return { isRead: true, game, notes };
    } catch (error) {
      if (!signal.aborted) this.showRefusal(error);
      return { isRead: false };
    } finally {
      if (!signal.aborted) finding.ariaBusy = null;
    }
  }

  /**
   * @param {Game} game
   * @returns {void}
   */
  #showGame(game) {
    const members = game.players ? `${count(game.players.length)} members: ${group(game.players, 8)}.` : "The file is read.";
    replace(finding, html("p", { class: "notice good" }, members));
    this.#fields.showType(game.type);
    editButton.hidden = this.#file.size > MOST_EDITED_BYTES;
  }

  /**
   * Shows a question with its choices, or a fault with the settings that it is about.
   * @param {unknown} error
   * @returns {void}
   */
  showRefusal(error) {
    const problem = error instanceof Refusal ? error.problem : undefined;
    this.#fields.reveal(Object.keys(problem?.errors ?? {}));
    replace(finding, problem?.choices ? question(problem, this.#catalogue, this.#fields) : explain(error));
    replace(preview, ...readingView(problem?.reading, []));
  }
}

/**
 * An import gives only the game, and the options of a saved request change its answer.
 * @param {File} file
 * @returns {Promise<void>}
 */
async function showOptionsInside(file) {
  try {
    showOptions({ ...JSON.parse(await file.text()).options });
  } catch {
    // It is not strict JSON, so it is no saved request.
  }
}
