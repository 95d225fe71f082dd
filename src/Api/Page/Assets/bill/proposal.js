// The user's own split: typed or pasted, judged as soon as it is complete, and added to the comparison on request.

/** @import { Comparison, Game } from "../common/types.js" */
/** @import { Money } from "./money.js" */
import { card, html, onSubmit, remark, replace } from "../common/dom.js";
import { shortName } from "../common/format.js";
import { explain } from "../common/problem.js";
import { dealOut, parseFigure } from "./pasted.js";
import { judge, splitOf } from "./trial.js";
import { badge, whoWouldLeave } from "./wording.js";

/** @typedef {Record<"proposals" | "keys", Record<string, number[]>>} OwnWays */

const MOST_FIELDS = 200;
const PAUSE_MILLISECONDS = 250;

/**
 * @param {Game | undefined} game Without it, a split is judged only once it is added to the comparison.
 * @param {Comparison} comparison
 * @param {Money} money
 * @param {OwnWays} ownWays
 * @param {(ways: OwnWays) => void} compareWith
 * @returns {HTMLElement | undefined} Nothing if there are too many members to type for.
 */
export function proposalCard(game, comparison, money, ownWays, compareWith) {
  const { players } = comparison;
  if (players.length > MOST_FIELDS) return undefined;
  const kind = html("select", {}, new Option("Amounts", "proposals"), new Option("Sizes to share by, such as people or kWh", "keys"));
  const name = html("input", { autocomplete: "off", placeholder: "Our proposal" });
  const fields = players.map(() => html("input", { inputmode: "decimal", autocomplete: "off" }));
  const echoes = players.map(() => html("small"));
  const finding = html("div", { id: "trial", role: "status" });
  const add = html("button", { type: "submit", disabled: "" }, "Add to the comparison and the statement");
  const figures = () => fields.map((field) => parseFigure(field.value));
  const currentSplit = () => splitOf(figures(), kind.value === "keys", comparison, money);
  let trial = new AbortController();

  const tryOut = () => {
    trial.abort();
    trial = new AbortController();
    const { signal } = trial;
    const { shares, fault } = currentSplit();
    const shown = shares ?? (kind.value === "keys" ? [] : figures());
    for (const [player, echo] of echoes.entries()) replace(echo, Number.isFinite(shown[player]) && money.withCurrency(shown[player]));
    add.disabled = !shares;
    replace(finding, fault !== undefined && remark(fault));
    if (!shares || !game) return;
    replace(finding, html("p", { class: "busy" }, "Looking for a group that would leave…"));
    setTimeout(async () => {
      if (signal.aborted) return;
      const outcome = await judge(game, shares, comparison, signal).then(
        (verdict) => html("p", { class: "facts" }, badge(verdict), html("span", {}, whoWouldLeave(verdict, comparison, money))),
        explain,
      );
      if (!signal.aborted) replace(finding, outcome);
    }, PAUSE_MILLISECONDS);
  };

  const entries = players.map((player, index) =>
    html("div", { class: "field" }, html("label", {}, shortName(player), fields[index]), echoes[index]),
  );
  const members = html("div", { class: "members" }, ...entries);
  const form = html(
    "form",
    { class: "stack" },
    html(
      "div",
      { class: "row" },
      html("label", { class: "grow" }, "The figures are", kind),
      html("label", { class: "grow" }, "Name", name),
    ),
    members,
    finding,
    html("div", { class: "actions" }, add),
  );
  kind.addEventListener("change", tryOut);
  members.addEventListener("input", tryOut);
  acceptPaste(fields, players, tryOut);
  onSubmit(form, () => {
    const field = kind.value === "keys" ? "keys" : "proposals";
    const numbers = field === "keys" ? figures() : (currentSplit().shares ?? []);
    compareWith({ ...ownWays, [field]: { ...ownWays[field], [freeName(name.value.trim() || name.placeholder, comparison)]: numbers } });
  });
  return card("proposal", "Try your own split", remark("Type a figure for each member, or paste a column from a spreadsheet."), form);
}

/**
 * @param {HTMLInputElement[]} fields
 * @param {string[]} players
 * @param {() => void} onPasted
 * @returns {void}
 */
function acceptPaste(fields, players, onPasted) {
  for (const [first, field] of fields.entries()) {
    field.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!/[\n\t;]/.test(text.trim())) return;
      event.preventDefault();
      for (const [player, figure] of dealOut(text, players, first)) fields[player].value = figure;
      onPasted();
    });
  }
}

/**
 * @param {string} wanted
 * @param {Comparison} comparison
 * @returns {string} The name, numbered if another way to share has it.
 */
function freeName(wanted, { results }) {
  const taken = new Set(results.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}
