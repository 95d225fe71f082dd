// Runs a job: submits it, follows its bounds and fetches its result.

/** @import { Problem, Progress } from "../common/types.js" */
/** @import { Call } from "./calls.js" */
import { call, post, Refusal } from "../common/api.js";
import { asJob } from "./calls.js";

/**
 * @template Result
 * @typedef {object} FinishedJob
 * @property {Result} result
 * @property {Call} call
 * @property {string} resultRoute Gives the result in the form that a request accepts.
 * @property {() => void} remove Deletes the job from the service.
 */

const RECONNECTIONS = 10;
const RECONNECT_MILLISECONDS = 1000;

/**
 * @template Result
 * @param {Call} work
 * @param {AbortSignal} cancel Stops the solve, which then gives its best result.
 * @param {(progress: Progress) => void} onProgress
 * @returns {Promise<FinishedJob<Result> | undefined>} Nothing if the job was cancelled before it had bounds.
 */
export async function runJob(work, cancel, onProgress) {
  const submission = asJob(work);

  // Not aborted on a cancel: the service might accept the job all the same, and nobody would know its id.
  /** @type {{ id: string }} */
  const { id } = await post(submission.route, submission.body);
  const route = `v1/jobs/${id}`;
  const stop = () => tell(`${route}/cancel`, "POST");
  const remove = () => tell(route, "DELETE");
  cancel.addEventListener("abort", stop);
  window.addEventListener("pagehide", remove);
  if (cancel.aborted) stop();

  /** @type {{ result?: Result, error?: Problem }} */
  let job = {};
  try {
    await follow(route, onProgress);
    job = await (await call(route)).json();
    if (job.error) throw new Refusal(job.error);
    return job.result ? { result: job.result, call: work, resultRoute: `${route}/result`, remove } : undefined;
  } finally {
    cancel.removeEventListener("abort", stop);
    window.removeEventListener("pagehide", remove);
    if (!job.result) remove();
  }
}

/**
 * Sends a request whose answer is not needed. If it fails, the job ends at its time limit and expires.
 * @param {string} route
 * @param {string} method
 * @returns {void}
 */
function tell(route, method) {
  call(route, { method, keepalive: true })
    .then((response) => response.body?.cancel())
    .catch(console.warn);
}

/**
 * Waits for the job's end. A job outlives a restart of the service, so a broken stream is opened again.
 * @param {string} route
 * @param {(progress: Progress) => void} onProgress
 * @returns {Promise<void>}
 */
async function follow(route, onProgress) {
  let failures = 0;
  while (true) {
    try {
      const response = await call(`${route}/events`);
      failures = 0;
      for await (const { name, data } of eventsOf(response)) {
        if (name === "end") return;
        if (name === "progress") onProgress(JSON.parse(data));
      }
    } catch (error) {
      failures++;
      const isFinal = error instanceof Refusal && error.problem.status < 429;
      if (isFinal || failures > RECONNECTIONS) throw error;
    }
    await new Promise((resume) => setTimeout(resume, RECONNECT_MILLISECONDS));
  }
}

/**
 * Server-sent events, read by hand because EventSource cannot send an API key.
 * @param {Response} response
 * @returns {AsyncGenerator<{ name: string, data: string }>}
 */
async function* eventsOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const events = (unfinished + chunk.value).split("\n\n");
    unfinished = events.pop() ?? "";
    for (const event of events) yield { name: /^event: (.*)$/m.exec(event)?.[1] ?? "", data: /^data: (.*)$/m.exec(event)?.[1] ?? "" };
  }
}
