// An answer to take away: as CSV, as JSON or as the call that gives it.

/** @import { Source } from "./source.js" */
/** @import { Answer } from "./types.js" */
import { curlCommand } from "./curl.js";
import { button, html, replace } from "./dom.js";

const ROWS_AT_A_TIME = 20_000;
const KEEP_DOWNLOAD_MILLISECONDS = 60_000;

/**
 * @param {Answer} answer
 * @param {Source} source
 * @returns {HTMLElement}
 */
export function downloads(answer, source) {
  const command = html("div", { class: "stack", role: "status" });
  const buttons = html(
    "div",
    { class: "actions" },
    button("Download CSV", async () => save("shares.csv", await sheetOf(answer))),
    button("Download JSON", () => save("least-core.json", new Blob([JSON.stringify(answer.result)], { type: "application/json" }))),
    button("Copy as curl", () => copy(curlCommand(source), command)),
  );
  return html("div", { class: "stack" }, buttons, command);
}

/**
 * @param {string} name
 * @param {Blob} content
 * @returns {void}
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MILLISECONDS);
}

/**
 * The command is shown as well, since a page served without TLS has no clipboard.
 * @param {string} command
 * @param {HTMLElement} place
 * @returns {Promise<void>}
 */
async function copy(command, place) {
  const isCopied = await navigator.clipboard?.writeText(command).then(
    () => true,
    () => false,
  );
  replace(place, html("p", { class: "quiet" }, isCopied ? "Copied." : "Select the command, and copy it."), html("pre", { tabindex: 0 }, command));
}

/**
 * A row a player, with every digit. The status and the bounds repeat in each, so that no share travels without them.
 * @param {Answer} answer
 * @returns {Promise<Blob>}
 */
async function sheetOf({ result, alone, ranges, shapley, nucleolus }) {
  const { players, allocation, rounded, status, bounds } = result;
  /** @type {[title: string, isKnown: unknown, cell: (i: number) => string | number | null | undefined][]} */
  const all = [
    ["player", true, (i) => asText(players[i])],
    ["share", true, (i) => allocation[i]],
    ["min", ranges, (i) => ranges?.[i].min],
    ["max", ranges, (i) => ranges?.[i].max],
    ["rounded", rounded, (i) => rounded?.allocation[i]],
    ["alone", alone.size === players.length, (i) => alone.get(i)],
    ["shapley", shapley?.shares, (i) => shapley?.shares?.[i]],
    ["nucleolus", nucleolus?.shares, (i) => nucleolus?.shares?.[i]],
    ["status", true, () => status],
    ["lowerBound", true, () => bounds.lower],
    ["upperBound", true, () => bounds.upper],
  ];
  const columns = all.filter(([, isKnown]) => isKnown);
  const parts = [new Blob([`\uFEFF${columns.map(([title]) => title)}\r\n`])];
  for (let first = 0; first < players.length; first += ROWS_AT_A_TIME) {
    parts.push(
      new Blob([players.slice(first, first + ROWS_AT_A_TIME).reduce((rows, _, i) => `${rows}${columns.map(([, , cell]) => cell(first + i))}\r\n`, "")]),
    );
    await new Promise((resume) => setTimeout(resume));
  }
  return new Blob(parts, { type: "text/csv" });
}

/**
 * A cell that a spreadsheet neither splits nor takes for a formula.
 * @param {string} text
 * @returns {string}
 */
function asText(text) {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
