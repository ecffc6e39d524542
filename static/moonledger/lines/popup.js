// A list of choices under a field of the grid, for the keyboard and the pointer.

// `source` has `fields` (a selector), `opensOn` (event names), `ask(field, search)`, `texts(item)` and
// `pick(field, item)`. `ask` gives {items, has_more, hint}, or undefined to keep the list while an answer is awaited.
// The fields are in the grid's table, or in `source.within`. Returns the function that draws the list again.
export function offerList(grid, popup, source) {
  const list = popup.querySelector("[role=listbox]");
  const table = source.within ?? grid.querySelector("table");
  let field = null;
  let search = "";
  let shown = [];
  let active = -1;

  function option(item, index) {
    const element = Object.assign(document.createElement("div"), { id: `${list.id}-${index}`, role: "option" });
    for (const textContent of source.texts(item)) {
      element.append(Object.assign(document.createElement("bdi"), { textContent }));
    }
    return element;
  }

  function draw() {
    const answer = field && source.ask(field, search);
    if (!answer) return;
    const { items = [], has_more: hasMore, hint = "" } = answer;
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
    if (!target.matches(source.fields)) return;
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
    const target = field;
    close();
    source.pick(target, shown[index]);
  }

  for (const event of source.opensOn) table.addEventListener(event, ({ target }) => open(target));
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
  return draw;
}
