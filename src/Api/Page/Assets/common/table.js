// Tables of figures. On a phone and in print each row folds into its name and a few lines of titled figures.

import { html } from "./dom.js";

/**
 * @param {string} corner The title over the rows' names.
 * @param {string[]} titles
 * @param {HTMLElement[]} rows
 * @returns {HTMLTableElement}
 */
export function figureTable(corner, titles, rows) {
  const headers = titles.map((title) => html("th", { scope: "col", class: "number" }, title));
  const head = html("tr", {}, html("th", { scope: "col" }, corner), ...headers);
  return html("table", { class: "folding" }, html("thead", {}, head), html("tbody", {}, ...rows));
}

/**
 * @param {string} name
 * @param {string[]} titles
 * @param {string[]} figures One for each title.
 * @returns {HTMLTableRowElement}
 */
export function figureRow(name, titles, figures) {
  const cells = figures.map((figure, column) => html("td", { class: "number", "data-title": titles[column] }, figure));
  return html("tr", {}, html("th", { scope: "row" }, name), ...cells);
}
