// An answer to take away: as the service's CSV, as JSON, or as the command that gives it.

/** @import { Child } from "../common/dom.js" */
/** @import { FinishedJob } from "./job.js" */
import { call } from "../common/api.js";
import { button, html, remark, replace } from "../common/dom.js";
import { attempt } from "../common/problem.js";
import { save } from "../common/save.js";
import { asCurl } from "./calls.js";

/** @typedef {(label: string, fileName: string, mediaType: string) => HTMLElement} DownloadButton */

/**
 * @param {FinishedJob<unknown>} job
 * @param {string} name The files' name, without its ending.
 * @param {(download: DownloadButton) => Child} first Makes an action to put before the usual ones.
 * @returns {HTMLElement}
 */
export function downloads(job, name, first = () => undefined) {
  const outcome = html("div", { class: "stack", role: "status" });

  /** @type {DownloadButton} */
  const download = (label, fileName, mediaType) => button(label, () => attempt(outcome, () => saveResult(job, fileName, mediaType)));
  const buttons = html(
    "div",
    { class: "actions" },
    first(download),
    download("Download CSV", `${name}.csv`, "text/csv"),
    download("Download JSON", `${name}.json`, "application/json"),
    button("Copy as curl", () => copy(asCurl(job.call), outcome)),
  );
  return html("div", { class: "stack downloads" }, buttons, outcome);
}

/**
 * @param {FinishedJob<unknown>} job
 * @param {string} fileName
 * @param {string} mediaType
 * @returns {Promise<void>}
 */
async function saveResult(job, fileName, mediaType) {
  const response = await call(job.resultRoute, { headers: { Accept: mediaType } });
  save(fileName, await response.blob());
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
  replace(place, remark(isCopied ? "Copied." : "Select the command, and copy it."), html("pre", { tabindex: 0 }, command));
}
