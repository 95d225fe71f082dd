// Starts the page, and takes a game from the button to the bill or the proof.

/** @import { OwnWays } from "./bill/proposal.js" */
/** @import { Comparison, LeastCore } from "./common/types.js" */
/** @import { FinishedJob } from "./solving/job.js" */
import { billView } from "./bill/bill.js";
import { byId, onSubmit, replace } from "./common/dom.js";
import { attempt } from "./common/problem.js";
import { startChooser } from "./input/chooser.js";
import { billSettings } from "./input/options.js";
import { askAboutFile, currentSource, startSources } from "./input/source.js";
import { showProof } from "./proof/proof.js";
import { comparisonCall, leastCoreCall } from "./solving/calls.js";
import { abandonSolve, solve } from "./solving/solve.js";

const form = byId("request", HTMLFormElement);
const problem = byId("problem", HTMLElement);
const stale = byId("stale", HTMLElement);
const answer = byId("answer", HTMLElement);
const proof = byId("proof", HTMLElement);

/**
 * The jobs behind what is shown. They stay in the service meanwhile, since it makes the statement and the sheets from them.
 * @type {{ bill?: FinishedJob<Comparison>, proof?: FinishedJob<LeastCore> }}
 */
let jobs = {};

/** @type {OwnWays} */
let ownWays = { proposals: {}, keys: {} };

/** @returns {Promise<void>} */
async function workOutBill() {
  const source = await currentSource();
  const call = comparisonCall(source, billSettings(source.game), ownWays);
  clearAnswers();

  /** @type {FinishedJob<Comparison> | undefined} */
  const job = await solve(call);
  if (!job) return;
  jobs.bill = job;
  const actions = { compareWith, prove: () => run(prove) };
  replace(answer, ...billView(job, source, ownWays, actions));
  goTo("bill-title");
}

/**
 * @param {OwnWays} ways
 * @returns {Promise<void>}
 */
async function compareWith(ways) {
  const before = ownWays;
  ownWays = ways;
  await run(workOutBill);
  if (jobs.bill) goTo("rules-title");
  else ownWays = before;
}

/** @returns {Promise<void>} */
async function prove() {
  const source = await currentSource();
  if (stale.hasChildNodes()) clearAnswers();
  jobs.proof?.remove();
  jobs.proof = undefined;
  replace(proof);

  /** @type {FinishedJob<LeastCore> | undefined} */
  const job = await solve(leastCoreCall(source));
  if (!job) return;
  jobs.proof = job;
  const details = showProof(proof, job, source, jobs.bill?.result);
  goTo("verdict-title");
  await details;
}

/**
 * @param {() => Promise<void>} task
 * @returns {Promise<void>}
 */
function run(task) {
  return attempt(problem, () =>
    task().catch((error) => {
      if (!askAboutFile(error)) throw error;
    }),
  );
}

/** @returns {void} */
function clearAnswers() {
  abandonSolve();
  for (const job of Object.values(jobs)) job?.remove();
  jobs = {};
  for (const place of [problem, stale, answer, proof]) replace(place);
}

/**
 * A bill is never left beside a game that it is not for.
 * @returns {void}
 */
function forgetGame() {
  clearAnswers();
  ownWays = { proposals: {}, keys: {} };
}

/** @returns {void} */
function markStale() {
  if (jobs.bill || jobs.proof) replace(stale, "What follows is from before your changes. Work it out again to bring it up to date.");
}

/**
 * @param {string} id A heading's.
 * @returns {void}
 */
function goTo(id) {
  const heading = byId(id, HTMLElement);
  heading.focus({ preventScroll: true });
  heading.closest("section")?.scrollIntoView();
}

onSubmit(form, () => run(workOutBill));
form.addEventListener("input", markStale);
byId("prove", HTMLButtonElement).addEventListener("click", () => run(prove));
byId("editor", HTMLTextAreaElement).addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
window.addEventListener("pagehide", clearAnswers);
startSources(forgetGame);
await startChooser();
