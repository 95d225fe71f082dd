// Hands a file to the browser's downloads.

import { html } from "./dom.js";

const KEEP_MILLISECONDS = 60_000;

/**
 * @param {string} name
 * @param {Blob} content
 * @returns {void}
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
