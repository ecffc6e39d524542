// The list of open items under a line's Settles field. A name that is not in it can still be typed.
import { western } from "./amounts.js";
import { answersFrom } from "./answers.js";
import { cell, recordIn, textOf } from "./cells.js";

const folded = (text) => western(text).toLowerCase();

// `onPick` is called with the line and the item.
export function offerOpenItems(grid, onPick) {
  const popup = grid.querySelector(".open-items");
  const list = popup.querySelector("[role=listbox]");
  const table = grid.querySelector("table");
  const ask = answersFrom(popup.dataset.url, draw);
  let field = null;
  let search = "";
  let shown = [];
  let active = -1;

  // Gives {items, has_more} or, where there is nothing to list, perhaps {hint}.
  function itemsFor(line) {
    const partner = recordIn(cell(line, "partner_id"))?.dataset.id;
    const control = recordIn(cell(line, "account_id"))?.dataset.control;
    if (!control) return {};
    if (!partner) return { hint: popup.dataset.noPartner };
    const column = ["debit", "credit"].find((side) => /[1-9]/.test(western(textOf(line, side)))) ?? "";
    const question = { partner_id: partner, control, column };
    const all = ask(question).data;
    if (!all) return {};
    if (!all.items.length) return { hint: popup.dataset.none };
    if (all.has_more && search) return ask({ ...question, search }).data ?? {};
    const fits = (item) => [item.name, item.entry_number].some((text) => folded(text).includes(folded(search)));
    return { ...all, items: all.items.filter(fits) };
  }

  function option(item, index) {
    const element = Object.assign(document.createElement("div"), { id: `${list.id}-${index}`, role: "option" });
    const number = item.name === item.entry_number ? "" : item.entry_number;
    // A payment or a credit note is negative, as in the aging.
    const amount = `${item.is_debt ? "" : "-"}${item.amount} ${item.currency}`;
    for (const textContent of [item.name, number, item.date, amount]) {
      element.append(Object.assign(document.createElement("bdi"), { textContent }));
    }
    return element;
  }

  function draw() {
    if (!field) return;
    const { items = [], has_more: hasMore, hint = "" } = itemsFor(field.closest("tbody"));
    // An answer for another question must not rebuild the list under the user's keys or pointer.
    if (JSON.stringify(items) !== JSON.stringify(shown)) {
      shown = items;
      list.replaceChildren(...items.map(option));
      activate(-1);
    }
    field.placeholder = hint;
    field.ariaExpanded = String(items.length > 0);
    popup.hidden = !items.length;
    popup.querySelector(".hint").hidden = !hasMore;
    place();
  }

  // The list lies outside the table's box, which would cut it off.
  function place() {
    const [frame, under] = [grid, field].map((element) => element.getBoundingClientRect());
    const start = document.dir === "rtl" ? frame.right - under.right : under.left - frame.left;
    popup.style.top = `${under.bottom - frame.top + 2}px`;
    popup.style.insetInlineStart = `${Math.max(0, Math.min(start, frame.width - popup.offsetWidth))}px`;
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((element, at) => (element.ariaSelected = String(at === index)));
    list.children[index]?.scrollIntoView({ block: "nearest" });
    field.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
  }

  function open(target, typed = "") {
    if (!target.matches(".line-settles input")) return;
    [field, search] = [target, typed];
    activate(-1);
    draw();
  }

  function close() {
    if (!field) return;
    activate(-1);
    Object.assign(field, { ariaExpanded: "false", placeholder: "" });
    [field, popup.hidden] = [null, true];
  }

  function pick(index) {
    const line = field.closest("tbody");
    field.value = shown[index].settles;
    close();
    onPick(line, shown[index]);
  }

  for (const event of ["focusin", "click"]) table.addEventListener(event, ({ target }) => open(target));
  table.addEventListener("input", ({ target }) => open(target, target.value.trim()));
  table.addEventListener("focusout", close);
  table.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !field) open(event.target);
    if (!field || popup.hidden) return;
    if (step) activate(Math.max(-1, Math.min(active + step, shown.length - 1)));
    else if (event.key === "Enter" && active >= 0) pick(active);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  // The field has to keep the focus, or the list would close before the click.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const index = [...list.children].indexOf(target.closest("[role=option]"));
    if (index >= 0) pick(index);
  });
}
