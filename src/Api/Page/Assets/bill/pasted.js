// Reads figures as people type them, or paste them from a spreadsheet.

/** A comma before exactly three digits parts thousands, as the page itself writes them. */
const POINT_STYLE = /^-?(\d{1,3}(,\d{3})+|\d*)(\.\d+)?$/;
const COMMA_STYLE = /^-?(\d{1,3}(\.\d{3})+|\d+)(,\d+)?$/;

/**
 * @param {string} text Such as 1,234.50, 1.234,50, 1 234 or €12.
 * @returns {number} NaN if it is no number.
 */
export function parseFigure(text) {
  const figure = text.replace(/[\s'’%\p{Sc}]/gu, "").replace("−", "-");
  if (figure === "") return NaN;
  if (POINT_STYLE.test(figure) && !/^-?0,/.test(figure)) return Number(figure.replaceAll(",", ""));
  return COMMA_STYLE.test(figure) ? Number(figure.replaceAll(".", "").replace(",", ".")) : NaN;
}

/**
 * Deals pasted cells out to the members: by name if the rows start with names, and else in order.
 * @param {string} text A column, a row, or rows of a name and a figure.
 * @param {string[]} players
 * @param {number} first The member in whose field the text was pasted.
 * @returns {Map<number, string>} The text for each member that gets one.
 */
export function dealOut(text, players, first) {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
  const rows = lines.map((line) => line.split(/[\t;]/).map((cell) => cell.trim()));
  const named = rows.filter((cells) => cells.length > 1 && players.includes(cells[0]));
  if (rows.length > 1 && named.length > 0) return new Map(named.map((cells) => [players.indexOf(cells[0]), cells[cells.length - 1]]));

  const cells = rows.flat();
  const hasTitle = cells.length > 1 && Number.isNaN(parseFigure(cells[0]));
  const figures = cells.slice(hasTitle ? 1 : 0);
  const start = figures.length === players.length ? 0 : first;
  return new Map(figures.slice(0, players.length - start).map((cell, offset) => [start + offset, cell]));
}
