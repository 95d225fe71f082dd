// A file as the service read it: each column under its role, and what was left out struck through.

/** @import { Child } from "../common/dom.js" */
/** @import { Reading } from "../common/types.js" */
import { bullets, button, html, remark, scroller } from "../common/dom.js";
import { count, label } from "../common/format.js";

/** Further rows are shown only if they were left out. */
const FIRST_ROWS = 7;

/** @type {Record<string, string | undefined>} */
const ROLES = { player: "Member", coalition: "Group", undecided: "Not settled" };

/**
 * @param {Reading | undefined} reading
 * @param {string[]} notes
 * @param {(row: number) => void} [keepRow] Has a row that was left out read after all.
 * @returns {Child[]}
 */
export function readingView(reading, notes, keepRow) {
  const hasCells = reading !== undefined && reading.preview.length > 0;
  return [
    hasCells && scroller("The file's first rows", sheet(reading, keepRow)),
    hasCells && reading.transposed && remark("The sheet was read across, so each row here is a column of the file."),
    notes.length > 0 && html("details", {}, html("summary", {}, `What was assumed (${count(notes.length)})`), bullets(notes)),
  ];
}

/**
 * @param {Reading} reading
 * @param {((row: number) => void) | undefined} keepRow
 * @returns {HTMLElement}
 */
function sheet({ headerRow, columns, leftOut, preview, previewRows }, keepRow) {
  const width = Math.max(...preview.map((cells) => cells.length));
  const roles = Array.from({ length: width }, (_, index) => columns.find(({ column }) => column === index + 1)?.role);
  const reasons = new Map(leftOut.map(({ row, why }) => [row, why]));
  const shown = [...previewRows.keys()].filter((index) => index < FIRST_ROWS || reasons.has(previewRows[index]));
  const rows = shown.flatMap((index, position) => {
    const number = previewRows[index];
    const why = reasons.get(number);
    const keep = keepRow && button("Use it", () => keepRow(number), { class: "link", "aria-label": `Use it: row ${number}` });
    const cells = why === undefined ? keptCells(preview[index], roles) : struckCells(preview[index], width, why, keep);
    const row = html("tr", { class: number === headerRow ? "titles" : "" }, html("th", { scope: "row" }, String(number)), ...cells);
    const next = shown[position + 1] ?? previewRows.length;
    return next > index + 1 ? [row, html("tr", {}, html("td", {}, "⋮"), html("td", { colspan: width + 1 }))] : [row];
  });
  const headers = roles.map((role, index) => roleHeader(role, index + 1, leftOut));
  const head = html("tr", {}, html("th", { scope: "col" }, "Row"), ...headers, html("td", { class: "rest" }));
  return html("table", { class: "sheet" }, html("thead", {}, head), html("tbody", {}, ...rows));
}

/**
 * @param {string[]} texts
 * @param {(string | undefined)[]} roles
 * @returns {HTMLElement[]}
 */
function keptCells(texts, roles) {
  const cells = roles.map((role, column) => html("td", {}, role === "leftOut" ? html("s", {}, texts[column]) : texts[column]));
  return [...cells, html("td")];
}

/**
 * A row that was left out is one wide cell, so that a long title does not stretch its column.
 * @param {string[]} texts
 * @param {number} width
 * @param {string} why
 * @param {Child} action
 * @returns {HTMLElement[]}
 */
function struckCells(texts, width, why, action) {
  const struck = html("s", {}, texts.filter((text) => text !== "").join(" · "));
  return [html("td", { colspan: width + 1, class: "left-out" }, struck, html("small", {}, why, " ", action))];
}

/**
 * @param {string | undefined} role
 * @param {number} column
 * @param {Reading["leftOut"]} leftOut
 * @returns {HTMLElement}
 */
function roleHeader(role, column, leftOut) {
  if (role === undefined) return html("th", { scope: "col" }, `Column ${column}`);
  const tone = role === "leftOut" ? "" : role === "undecided" ? "open" : "proven";
  const badge = html("span", { class: `badge ${tone}` }, ROLES[role] ?? label(role));
  const why = leftOut.find((entry) => entry.column === column)?.why;
  return html("th", why ? { scope: "col", title: why } : { scope: "col" }, badge);
}
