// The API key. It is asked for when the service wants one, and is never stored.

import { byId, onSubmit } from "./dom.js";

const dialog = byId("key-dialog", HTMLDialogElement);
const field = byId("key", HTMLInputElement);

let key = "";

onSubmit(byId("key-form", HTMLFormElement), () => {
  key = field.value.trim();
  dialog.close("given");
});

/** @returns {string} Empty if there is none. */
export function currentKey() {
  return key;
}

/** @returns {Promise<boolean>} Whether the user gave a key. Calls that are refused together share one question. */
export function askForKey() {
  if (!dialog.open) {
    byId("key-refused", HTMLElement).hidden = key === "";
    dialog.returnValue = "";
    dialog.showModal();
  }
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue === "given"), { once: true }));
}
