// The call behind an answer, as a command for a POSIX shell.

/** @import { Source, Upload } from "./source.js" */
/** @import { Options } from "./types.js" */
import { hasKey } from "./api.js";

/**
 * @param {Upload} upload
 * @param {Options} options
 * @returns {string}
 */
export function fileRoute(upload, options) {
  const given = Object.entries(options).filter(([, value]) => value !== null);
  return `v1/least-core/file?${new URLSearchParams([...Object.entries(upload.fields), ...given.map(([name, value]) => [name, String(value)])])}`;
}

/**
 * The key itself is left to a variable, so that the command can be passed on.
 * @param {Source} source
 * @returns {string}
 */
export function curlCommand({ request, upload, options }) {
  const key = hasKey() ? ' -H "X-Api-Key: $LEASTCORE_API_KEY"' : "";
  const address = quoted(new URL(upload ? fileRoute(upload, options) : "v1/least-core", document.baseURI).href);
  return upload
    ? `curl ${address}${key} --data-binary ${quoted(`@./${upload.file.name}`)}`
    : `curl ${address}${key} -H 'Content-Type: application/json' --data-binary @- <<'JSON'\n${JSON.stringify(request)}\nJSON`;
}

/**
 * @param {string} text
 * @returns {string}
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
