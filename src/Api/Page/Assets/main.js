// Starts the page, and takes a solve from the button to the answer.

/** @import { Source } from "./source.js" */
/** @import { Progress, Result } from "./types.js" */
import { showAnswer } from "./answer.js";
import { about, call, post, useKey } from "./api.js";
import { boundsChart } from "./bounds-chart.js";
import { loadCatalogue } from "./catalogue.js";
import { fileRoute } from "./curl.js";
import { byId, replace } from "./dom.js";
import { save } from "./downloads.js";
import { askForFields, offerFields } from "./file-fields.js";
import { runJob } from "./job.js";
import { explain } from "./problem.js";
import { currentSource, offerExamples, startSources } from "./source.js";

const REDRAW_MILLISECONDS = 500;

const solveButton = byId("solve", HTMLButtonElement);
const cancelButton = byId("cancel", HTMLButtonElement);
const status = byId("status", HTMLElement);
const problem = byId("problem", HTMLElement);
const progress = byId("progress", HTMLElement);
const key = byId("key", HTMLInputElement);

/** Stops the solve that is running, or else the comparisons of the answer that is shown. */
let work = new AbortController();

/** @returns {Promise<void>} */
async function solve() {
  if (solveButton.disabled) return;
  work.abort();
  work = new AbortController();
  replace(problem);
  replace(byId("answer", HTMLElement)).ariaBusy = null;
  byId("welcome", HTMLElement).hidden = progress.hidden = true;
  showBusy(true);
  try {
    const source = await currentSource();
    const result = source.game ? await solveAsJob(source, source.game) : await solveFile(source.upload, source.options);
    status.textContent = result ? "" : "Cancelled before anything was proven.";
    work = new AbortController();
    if (result) showAnswer(result, source, work.signal);
  } catch (error) {
    status.textContent = "";
    replace(problem, explain(error));
    if (document.activeElement !== key) problem.scrollIntoView({ block: "nearest" });
  } finally {
    showBusy(false);
  }
}

/**
 * @param {Source} source
 * @param {Blob} game
 * @returns {Promise<Result | undefined>}
 */
async function solveAsJob(source, game) {
  /** @type {Progress[]} */
  const history = [];
  let heardAt = 0;

  // Between reports the last bounds still hold, so their lines go on with the clock.
  const draw = () => {
    const last = history.at(-1);
    if (!last) return;
    progress.hidden = false;
    const [place, now] = [byId("bounds-chart", HTMLElement), { ...last, seconds: last.seconds + (performance.now() - heardAt) / 1000 }];
    replace(place, ...boundsChart([...history, now], place.clientWidth));
  };
  const clock = setInterval(draw, REDRAW_MILLISECONDS);
  try {
    return await runJob(about(game, { ...source.request, game: undefined, task: "leastCore" }), work.signal, (bounds) => {
      // A job that another worker took over counts its time from 0 again.
      if (bounds.seconds < (history.at(-1)?.seconds ?? 0)) history.length = 0;
      history.push(bounds);
      heardAt = performance.now();
      draw();
    });
  } finally {
    clearInterval(clock);
    progress.hidden = history.length < 2;
  }
}

/**
 * @param {import("./source.js").Upload} upload
 * @param {import("./types.js").Options} options
 * @returns {Promise<Result | undefined>}
 */
async function solveFile(upload, options) {
  status.textContent = "Sending the file, and solving…";
  try {
    return await post(fileRoute(upload, options), upload.file, work.signal);
  } catch (error) {
    if (work.signal.aborted) return undefined;
    askForFields(error);
    throw error;
  }
}

/**
 * Hands the focus between the two buttons, so that the keyboard does not lose its place.
 * @param {boolean} isBusy
 * @returns {void}
 */
function showBusy(isBusy) {
  const [from, to] = isBusy ? [solveButton, cancelButton] : [cancelButton, solveButton];
  const hadFocus = document.activeElement === from;
  solveButton.disabled = isBusy;
  cancelButton.hidden = !isBusy;
  status.classList.toggle("busy", isBusy);
  if (isBusy) status.textContent = "Solving…";
  if (hadFocus) to.focus({ preventScroll: true });
}

/** @returns {void} */
function markAnswerStale() {
  if (byId("answer", HTMLElement).hasChildNodes()) status.textContent = "This is the answer from before your changes. Solve again to bring it up to date.";
}

/** @returns {Promise<void>} */
async function downloadTemplate() {
  const place = replace(byId("template-problem", HTMLElement));
  try {
    const query = new URLSearchParams({ players: byId("template-players", HTMLInputElement).value });
    save("coalitions.csv", await (await call(`v1/games/template?${query}`)).blob());
  } catch (error) {
    replace(place, explain(error));
  }
}

/**
 * @param {string} id
 * @param {() => void} action
 * @returns {void}
 */
function onSubmit(id, action) {
  byId(id, HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

onSubmit("request", solve);
onSubmit("key-form", solve);
onSubmit("template", downloadTemplate);
byId("request", HTMLFormElement).addEventListener("input", markAnswerStale);
document.addEventListener("drop", markAnswerStale);
byId("request", HTMLFormElement).addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) solve();
});
cancelButton.addEventListener("click", () => {
  status.textContent = "Stopping…";
  work.abort();
});
key.addEventListener("input", () => useKey(key.value));
startSources();
try {
  const { examples, fileFields } = await loadCatalogue();
  offerFields(fileFields);
  offerExamples(examples);
} catch (error) {
  replace(problem, explain(error));
}
