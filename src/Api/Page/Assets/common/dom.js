// Builds elements. Strings become text nodes, so a user's text is never markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {Child[]} children
 * @returns {Parent}
 */
export function replace(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return parent;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new TypeError(`The page has no ${kind.name} named ${id}.`);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {Attributes} attributes
 * @returns {HTMLButtonElement}
 */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {HTMLFormElement} form
 * @param {(event: SubmitEvent) => void} action
 * @returns {void}
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action(event);
  });
}

/**
 * A titled part of an answer. The title can take the focus.
 * @param {string} id
 * @param {string} title
 * @param {Child[]} children
 * @returns {HTMLElement}
 */
export function card(id, title, ...children) {
  const heading = html("h2", { id: `${id}-title`, tabindex: -1 }, title);
  return html("section", { id, class: "card", "aria-labelledby": heading.id }, heading, ...children);
}

/**
 * @param {Child[]} children
 * @returns {HTMLElement}
 */
export function remark(...children) {
  return html("p", { class: "quiet" }, ...children);
}

/**
 * @param {string[]} lines
 * @returns {Child} Nothing without lines.
 */
export function bullets(lines) {
  return lines.length > 0 && html("ul", { class: "notes" }, ...lines.map((line) => html("li", {}, line)));
}

/**
 * A few large figures, each under its name.
 * @param {([name: string, figure: string] | false)[]} entries
 * @returns {HTMLElement}
 */
export function figures(...entries) {
  const pairs = entries.map((entry) => entry && html("div", {}, html("dt", {}, entry[0]), html("dd", {}, entry[1])));
  return html("dl", { class: "figures" }, ...pairs);
}

/**
 * A frame in which something wide scrolls sideways, by keyboard too.
 * @param {string} label
 * @param {Node} content
 * @returns {HTMLElement}
 */
export function scroller(label, content) {
  return html("div", { class: "scroller", role: "group", "aria-label": label, tabindex: 0 }, content);
}

/**
 * A chart that is drawn again for each width, so that its letters keep their size.
 * @param {(width: number) => Node} draw
 * @returns {HTMLElement}
 */
export function fitted(draw) {
  const place = html("div", { class: "chart" });
  let drawnWidth = 0;
  const redraw = () => {
    if (place.clientWidth === 0 || place.clientWidth === drawnWidth) return;
    drawnWidth = place.clientWidth;
    replace(place, draw(drawnWidth));
  };
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(place);
  return place;
}

/**
 * A key to a chart.
 * @param {([mark: string, meaning: string] | false | undefined)[]} entries
 * @returns {HTMLElement}
 */
export function legend(...entries) {
  const items = entries.map((entry) => entry && html("li", {}, html("span", { class: `mark ${entry[0]}` }), entry[1]));
  return html("ul", { class: "legend" }, ...items);
}

/**
 * @template {Element} Made
 * @param {Made} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {Made}
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return replace(element, ...children);
}
