// The keys and the ticking buttons on a bank account's page. A key only presses a button of the focused line.

const rows = [...document.querySelectorAll("#bank-lines tbody tr")];
const PLACE = `bank-line ${location.pathname}`;

// Keys go by their place on the keyboard, so that they also work while it is set to Arabic.
const STEPS = { ArrowDown: 1, KeyJ: 1, ArrowUp: -1, KeyK: -1 };

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input[type=text], select")) return;
  const row = event.target.closest("#bank-lines tbody tr");
  if (event.code in STEPS && rows.length) {
    (row ? rows[rows.indexOf(row) + STEPS[event.code]] : rows[0])?.focus();
    event.preventDefault();
  } else if (!event.repeat) {
    // A key that is held down would otherwise accept one line after another, unseen.
    row?.querySelector(`[data-key="${event.code}"]`)?.click();
  }
});

document.addEventListener("click", ({ target }) => {
  const wanted = target.closest("[data-tick]")?.dataset.tick;
  for (const tick of wanted ? document.querySelectorAll("#bank-lines [name=keys]") : []) {
    tick.checked = wanted === "confident" && "confident" in tick.dataset;
  }
  const row = target.closest("#bank-lines .work")?.closest("tr");
  if (row && target.closest("a, button")) {
    sessionStorage.setItem(PLACE, JSON.stringify(rows.slice(rows.indexOf(row)).map((each) => each.id)));
  }
});

// After working on a line, go on with it if it is still listed, or else with the next. An error is read first.
const following = JSON.parse(sessionStorage.getItem(PLACE) ?? "[]");
sessionStorage.removeItem(PLACE);
const next = following.map((id) => document.getElementById(id)).find(Boolean) ?? (following.length ? rows.at(-1) : rows[0]);
next?.focus({ preventScroll: !following.length || document.querySelector(".messagelist .error") !== null });
