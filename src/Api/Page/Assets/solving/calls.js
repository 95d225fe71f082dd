// A question to the service about a source, and its forms: a job to submit, and a command for a POSIX shell.

/** @import { OwnWays } from "../bill/proposal.js" */
/** @import { Options } from "../common/types.js" */
/** @import { BillSettings } from "../input/options.js" */
/** @import { Source, Upload } from "../input/source.js" */
import { json } from "../common/api.js";
import { currentKey } from "../common/key.js";

/**
 * @typedef {object} Call
 * @property {string} task
 * @property {string} route The task's direct route.
 * @property {Upload} [upload]
 * @property {Record<string, unknown>} fields All but the options. Without an upload, the game is among them.
 * @property {Options} options
 */

/** One request serves both tasks, so each leaves out what only the other takes. */
const LEAST_CORE_ONLY = ["method", "oracle", "epsilon", "select", "reference", "shareRanges"];
const COMPARISON_ONLY = ["rules", "proposals", "keys", "title", "currency", "groups"];

/**
 * @param {Source} source
 * @param {BillSettings} settings
 * @param {OwnWays} ownWays
 * @returns {Call}
 */
export function comparisonCall({ upload, request, options }, { title, currency, roundTo }, ownWays) {
  /** @type {Record<string, unknown>} */
  const fields = { ...without(request, ["options"]), ...definedIn({ title, currency }) };
  for (const [kind, ways] of Object.entries(ownWays)) {
    if (Object.keys(ways).length > 0) fields[kind] = Object.assign({}, fields[kind], ways);
  }
  const taken = { ...without(options, LEAST_CORE_ONLY), roundTo };
  return { task: "compare", route: "v1/compare", upload, fields, options: taken };
}

/**
 * @param {Source} source
 * @returns {Call}
 */
export function leastCoreCall({ upload, request, options }) {
  const fields = without(request, ["options", ...COMPARISON_ONLY]);

  // Unless the query has an option, those inside a saved request would apply, and not those that the page shows.
  const taken = { ...(upload && { penalty: "uniform" }), ...without(options, COMPARISON_ONLY) };
  return { task: "leastCore", route: "v1/least-core", upload, fields, options: taken };
}

/**
 * @param {Call} call
 * @returns {{ route: string, body: Blob }}
 */
export function asJob(call) {
  const { task, upload, fields, options } = call;
  if (upload) return { route: `v1/jobs/file?task=${task}&${queryOf(call)}`, body: upload.file };
  return { route: "v1/jobs", body: json({ ...fields, task, options }) };
}

/**
 * The key itself is left to a variable, so that the command can be passed on.
 * @param {Call} call
 * @returns {string}
 */
export function asCurl(call) {
  const { route, upload, fields, options } = call;
  const address = new URL(upload ? `${route}/file?${queryOf(call)}` : route, document.baseURI).href;
  const start = `curl ${quoted(address)}${currentKey() === "" ? "" : ' -H "X-Api-Key: $LEASTCORE_API_KEY"'}`;
  if (upload) return `${start} --data-binary ${quoted(`@./${upload.file.name}`)}`;
  return `${start} -H 'Content-Type: application/json' --data-binary @- <<'JSON'\n${JSON.stringify({ ...fields, options })}\nJSON`;
}

/**
 * Lists and maps go into a query as JSON.
 * @param {Call} call
 * @returns {URLSearchParams}
 */
function queryOf({ upload, fields, options }) {
  const query = new URLSearchParams(upload?.fields);
  for (const [name, value] of Object.entries(definedIn({ ...fields, ...options }))) {
    query.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  return query;
}

/**
 * @param {object | undefined} fields
 * @param {string[]} names
 * @returns {Record<string, unknown>}
 */
function without(fields, names) {
  return Object.fromEntries(Object.entries(fields ?? {}).filter(([name]) => !names.includes(name)));
}

/**
 * @param {object} fields
 * @returns {Record<string, unknown>}
 */
function definedIn(fields) {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== null));
}

/**
 * @param {string} text
 * @returns {string}
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
