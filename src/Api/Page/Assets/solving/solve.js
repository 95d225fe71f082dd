// The one solve that may run at a time, with its live bounds and its Cancel button.

/** @import { Progress } from "../common/types.js" */
/** @import { Call } from "./calls.js" */
/** @import { FinishedJob } from "./job.js" */
import { byId, replace } from "../common/dom.js";
import { count } from "../common/format.js";
import { boundsChart } from "./bounds-chart.js";
import { runJob } from "./job.js";

const REDRAW_MILLISECONDS = 500;

const panel = byId("progress", HTMLElement);
const status = byId("status", HTMLElement);
const chart = byId("bounds-chart", HTMLElement);
const cancelButton = byId("cancel", HTMLButtonElement);

/** @type {AbortController | undefined} */
let running;

cancelButton.addEventListener("click", () => {
  replace(status, "Stopping…");
  running?.abort();
});

/**
 * @template Result
 * @param {Call} call
 * @returns {Promise<FinishedJob<Result> | undefined>} Nothing if the solve was abandoned.
 */
export async function solve(call) {
  abandonSolve();
  const own = new AbortController();
  const history = new History();
  running = own;
  showPanel();
  const clock = setInterval(() => running === own && draw(history, own.signal), REDRAW_MILLISECONDS);
  try {
    /** @type {FinishedJob<Result> | undefined} */
    const job = await runJob(call, own.signal, (progress) => history.add(progress));
    if (running !== own) {
      job?.remove();
      return undefined;
    }
    if (!job) throw new Error("Cancelled before anything was proven.");
    return job;
  } catch (error) {
    if (running === own) throw error;
    return undefined;
  } finally {
    clearInterval(clock);
    if (running === own) abandonSolve();
  }
}

/**
 * Stops the solve that is running, if any, and drops its result.
 * @returns {void}
 */
export function abandonSolve() {
  running?.abort();
  running = undefined;
  panel.hidden = true;
}

/** The bounds that a job has reported. */
class History {
  /** @type {Progress[]} */
  #reports = [];
  #heardAt = 0;

  /**
   * @param {Progress} progress
   * @returns {void}
   */
  add(progress) {
    // A job that another worker took over counts its time from 0 again.
    if (progress.seconds < (this.#reports.at(-1)?.seconds ?? 0)) this.#reports = [];
    this.#reports.push(progress);
    this.#heardAt = performance.now();
  }

  /** @returns {Progress[]} The last bounds still hold, so they are repeated at the present time. */
  untilNow() {
    const last = this.#reports.at(-1);
    if (!last) return [];
    return [...this.#reports, { ...last, seconds: last.seconds + (performance.now() - this.#heardAt) / 1000 }];
  }
}

/** @returns {void} */
function showPanel() {
  replace(status, "Working…");
  replace(chart);
  panel.hidden = false;
  cancelButton.focus({ preventScroll: true });
  panel.scrollIntoView({ block: "nearest" });
}

/**
 * @param {History} history
 * @param {AbortSignal} cancel
 * @returns {void}
 */
function draw(history, cancel) {
  const reports = history.untilNow();
  if (reports.length === 0) return;
  replace(chart, ...boundsChart(reports, chart.clientWidth));
  const work = reports.at(-1)?.work;
  const text = work?.total ? `Working: ${count(work.done)} of ${count(work.total)} steps are done…` : "Working…";
  if (!cancel.aborted && status.textContent !== text) replace(status, text);
}
