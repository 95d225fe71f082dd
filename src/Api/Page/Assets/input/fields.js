// The query fields that say how to read a file. The usual ones, and any that is set or asked for, are in view; the rest are folded away.

/** @import { QueryField } from "../common/types.js" */
/** @import { Catalogue } from "./catalogue.js" */
import { byId, html, replace } from "../common/dom.js";
import { label } from "../common/format.js";

const typeControl = byId("type", HTMLSelectElement);

export class Fields {
  #catalogue;
  #values;
  #onChange;

  /** @type {Map<string, HTMLElement>} */
  #controls = new Map();

  /**
   * @param {Catalogue} catalogue
   * @param {Record<string, string>} values
   * @param {() => void} onChange
   */
  constructor(catalogue, values, onChange) {
    this.#catalogue = catalogue;
    this.#values = { ...values };
    this.#onChange = onChange;
    replace(typeControl, new Option("Choose…", ""), ...catalogue.types.map(({ title, type }) => new Option(title, type)));
    typeControl.onchange = () => this.set("type", typeControl.value);
    byId("settings", HTMLDetailsElement).open = false;
    this.#draw();
  }

  /** @returns {Record<string, string>} */
  get given() {
    return Object.fromEntries(Object.entries(this.#values).filter(([, value]) => value !== ""));
  }

  /**
   * @param {string} name
   * @returns {QueryField | undefined}
   */
  find(name) {
    return this.#offered().find((field) => field.name === name);
  }

  /**
   * @param {string} name
   * @param {string} value
   * @returns {void}
   */
  set(name, value) {
    if (name === "type") this.#dropFieldsOfType();
    this.#values[name] = value;
    this.#draw();
    this.#onChange();
  }

  /**
   * Adds an entry to a field that is a list.
   * @param {string} name
   * @param {string} entry
   * @returns {void}
   */
  append(name, entry) {
    this.set(name, [this.#values[name], entry].filter(Boolean).join(","));
  }

  /**
   * Shows the type of a file that names its own.
   * @param {string} type
   * @returns {void}
   */
  showType(type) {
    if (!this.#values.type && this.#catalogue.types.some((known) => known.type === type)) typeControl.value = type;
  }

  /**
   * Brings fields into view. Names of no field are passed over.
   * @param {string[]} names
   * @returns {void}
   */
  reveal(names) {
    const place = byId("fields", HTMLElement);
    for (const name of names) {
      const control = this.#controls.get(name);
      if (control && control.parentElement !== place) place.append(control);
    }
  }

  /** @returns {QueryField[]} */
  #offered() {
    const type = this.#catalogue.types.find(({ type }) => type === this.#values.type);
    return [...(type?.fields ?? []), ...this.#catalogue.fields];
  }

  /**
   * What was said for one type does not hold for the next.
   * @returns {void}
   */
  #dropFieldsOfType() {
    const kept = this.#catalogue.fields.map(({ name }) => name).filter((name) => name !== "confirmType");
    this.#values = Object.fromEntries(Object.entries(this.#values).filter(([name]) => kept.includes(name)));
  }

  /** @returns {void} */
  #draw() {
    const offered = this.#offered();
    typeControl.value = this.#values.type ?? "";
    this.#controls = new Map(offered.map((field) => [field.name, this.#controlOf(field)]));
    replace(byId("fields", HTMLElement));
    replace(byId("other-fields", HTMLElement), ...this.#controls.values());
    this.reveal(offered.filter(({ name, isUsual }) => isUsual || this.#values[name]).map(({ name }) => name));
  }

  /**
   * @param {QueryField} field
   * @returns {HTMLElement}
   */
  #controlOf({ name, description, kind, choices }) {
    const hint = html("small", { id: `hint-${name}` }, description);
    const attributes = { name, "aria-describedby": hint.id };
    const options = (kind === "flag" ? ["true", "false"] : choices).map((choice) => new Option(label(choice), choice));
    const control =
      options.length > 0
        ? html("select", attributes, new Option("Not set", ""), ...options)
        : html("input", { ...attributes, autocomplete: "off" });
    control.value = this.#values[name] ?? "";
    control.addEventListener("change", () => {
      this.#values[name] = control.value.trim();
      this.#onChange();
    });
    return html("div", { class: "field" }, html("label", {}, label(name), control), hint);
  }
}
