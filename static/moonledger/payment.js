// Keeps "Receive money" and "Pay money" up to date. The server works out every figure; this only shows them.

const PAUSE_MS = 250;
const form = document.querySelector("#payment");
const [items, preview, deductions, offline] = ["items", "preview", "deductions", "offline"].map((id) =>
  document.getElementById(id),
);
let timer, request;

// An answer to older values is dropped, so that it cannot undo what was ticked or typed since.
function updateAfter(delay) {
  clearTimeout(timer);
  request?.abort();
  form.dataset.updating = "";
  timer = setTimeout(update, delay);
}

async function update() {
  const { signal } = (request = new AbortController());
  const body = new URLSearchParams(new FormData(form));
  body.set("_live", "");
  let changes = null;
  try {
    changes = await (await fetch(location.href, { method: "POST", body, signal })).json();
  } catch {
    // The network is down, or the session has ended. The form can still be filled in and sent.
  }
  if (signal.aborted) return;
  offline.hidden = changes !== null;
  if (changes) show(changes);
  else forgetFigures();
  delete form.dataset.updating;
}

function forgetFigures() {
  preview.replaceChildren();
  form.elements.amount.placeholder = form.elements.exchange_rate.placeholder = "";
}

function show(changes) {
  if (changes.items !== null) showItems(changes.items);
  const before = preview.innerText;
  preview.innerHTML = changes.preview;
  // Warnings about other figures no longer apply. Those that do are given again on saving.
  if (preview.innerText !== before) document.getElementById("warnings")?.remove();
  for (const [name, text] of Object.entries(changes.placeholders)) form.elements[name].placeholder = text;
  for (const [name, isNeeded] of Object.entries(changes.needed)) {
    form.elements[name].closest(".field").hidden = !isNeeded;
  }
  form.elements.currency.options[0].text = changes.currency;
}

function showItems(html) {
  const focused = items.contains(document.activeElement) ? document.activeElement : null;
  items.innerHTML = html;
  showTickAll();
  const again = focused && (document.getElementById(focused.id) ?? form.elements[focused.name]);
  again?.focus?.();
  if (again?.type === "text") again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}

const ticksBeside = (box) => [...box.closest("table").querySelectorAll("[name=items]")];

function showTickAll() {
  for (const all of items.querySelectorAll("[data-all]")) {
    const ticks = ticksBeside(all);
    all.checked = ticks.every((tick) => tick.checked);
    all.indeterminate = !all.checked && ticks.some((tick) => tick.checked);
  }
}

function clearErrors(area) {
  for (const list of area.querySelectorAll(".errorlist")) list.remove();
  for (const input of area.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

// There is always an empty row for one more deduction.
function addDeductionRow() {
  const rows = deductions.querySelectorAll(".deduction");
  const last = rows[rows.length - 1];
  const isEmpty = [...last.querySelectorAll("input")].every((input) => !input.value);
  if (isEmpty || rows.length >= Number(deductions.dataset.most)) return;
  const row = last.cloneNode(true);
  for (const input of row.querySelectorAll("input")) {
    input.name = input.name.replace(/\d+/, rows.length);
    input.id = `id_${input.name}`;
    input.value = "";
  }
  clearErrors(row);
  last.after(row);
}

form.addEventListener("input", ({ target }) => {
  if (target.matches("[data-all]")) for (const tick of ticksBeside(target)) tick.checked = target.checked;
  if (target.type === "checkbox") showTickAll();
  if (deductions.contains(target)) addDeductionRow();
  clearErrors(target.closest(".field, tr") ?? target);
  if (!["reference", "description"].includes(target.name)) updateAfter(target.type === "text" ? PAUSE_MS : 0);
});

// Django's calendar sets the date without an input event, and then focuses the field.
let knownDate = form.elements.date.value;
form.elements.date.addEventListener("focus", ({ target }) => {
  if (target.value !== knownDate) updateAfter(0);
  knownDate = target.value;
});

form.addEventListener("submit", (event) => {
  if (event.submitter?.name !== "_update") return;
  event.preventDefault();
  updateAfter(0);
});

// On a slow connection the user may have begun before this script arrived.
function isChanged(field) {
  if (field.options) return !field.selectedOptions[0].defaultSelected;
  return field.type === "checkbox" ? field.checked !== field.defaultChecked : field.value !== field.defaultValue;
}
if ([...form.querySelectorAll("input, select")].some(isChanged)) updateAfter(0);
addDeductionRow();
showTickAll();
