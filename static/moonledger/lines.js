// The grid for entering journal lines. It adds lines as they are filled, and offers each the fields that it needs.
import { readAmount, writeAmount } from "./lines/amounts.js";
import { FITS_IN_A_CELL, balanceChecker } from "./lines/balance.js";
import { cell, recordIn, textOf } from "./lines/cells.js";
import { offerOpenItems } from "./lines/open-items.js";
import { offerRecords } from "./lines/pickers.js";

function setUp(grid) {
  const { name, currency: base } = grid.dataset;
  const places = JSON.parse(grid.dataset.places);
  const table = grid.querySelector("table");
  const lines = table.tBodies;
  const buttons = grid.closest("form").querySelector(".submit-row");
  const saveButton = buttons.querySelector(".default") ?? buttons.firstElementChild;
  const check = balanceChecker(grid, places);
  const blank = lines[lines.length - 1].cloneNode(true);
  const currencyOf = (line) => textOf(line, "currency").toUpperCase() || base;
  const hasAmount = (line) => Boolean(textOf(line, "debit") || textOf(line, "credit"));
  let linesMade = lines.length;
  let showsMore = false;

  function addLine() {
    const line = blank.cloneNode(true);
    for (const input of line.querySelectorAll("input")) {
      input.name = `${name}-${linesMade}-${input.name.split("-").pop()}`;
      input.value = "";
    }
    linesMade += 1;
    table.tFoot.before(line);
    arrange(line);
    return line;
  }

  // Shows the fields that the line needs. A field that holds text, or is being typed in, is never hidden.
  function arrange(line) {
    const currency = currencyOf(line);
    const needed = {
      conversion: currency !== base && currency in places,
      item: Boolean(recordIn(cell(line, "account_id"))?.dataset.control),
      wording: showsMore,
    };
    const labels = [...line.querySelectorAll("[data-group]")];
    for (const input of line.querySelectorAll("[data-group] input")) {
      if (input.value || input === document.activeElement) needed[input.parentElement.dataset.group] = true;
    }
    for (const label of labels) label.hidden = !needed[label.dataset.group];
    // A long formula is repeated in full under its line.
    const isLong = ["debit", "credit"].some((side) => textOf(line, side).length > FITS_IN_A_CELL);
    line.querySelector(".details").hidden = !(isLong && grid.closest(".with-formulas")) && labels.every((label) => label.hidden);
    if (currency in places) line.dataset.currency = currency;
    // Tab passes over the currency of a simple line. Shift+Tab from the debit still reaches it.
    const isStop = showsMore || textOf(line, "currency") || cell(line, "debit") === document.activeElement;
    if (cell(line, "currency")) cell(line, "currency").tabIndex = isStop ? 0 : -1;
  }

  // A rate that was typed for one currency would be wrong for the next.
  function dropOldRate(line) {
    const currency = currencyOf(line);
    const hadAnother = ![base, currency].includes(line.dataset.currency);
    if (currency in places && hadAnother && cell(line, "exchange_rate")) cell(line, "exchange_rate").value = "";
  }

  function setCurrency(line, currency) {
    cell(line, "currency").value = currency === base ? "" : currency;
    dropOldRate(line);
  }

  // An account's currency goes away with the account, unless an amount was typed in it.
  function followAccount(line) {
    if (!cell(line, "currency")) return;
    const own = recordIn(cell(line, "account_id"))?.dataset.currency;
    if (own) setCurrency(line, own);
    else if (line.dataset.accountCurrency === currencyOf(line) && !hasAmount(line)) setCurrency(line, base);
    line.dataset.accountCurrency = own ?? "";
  }

  function formatAmounts(line) {
    for (const input of [cell(line, "debit"), cell(line, "credit")]) {
      const amount = readAmount(input.value);
      if (amount) input.value = writeAmount(amount, places[currencyOf(line)] ?? 0);
    }
  }

  function changed(line) {
    if (line === lines[lines.length - 1]) addLine();
    arrange(line);
    check();
  }

  function settle(line, item) {
    if (!hasAmount(line)) {
      setCurrency(line, item.currency);
      cell(line, item.column).value = item.amount;
    }
    changed(line);
  }

  function picked(field) {
    const line = field.closest("tbody");
    if (field === cell(line, "account_id")) followAccount(line);
    changed(line);
  }

  // The lists get the keys first, since Enter picks from them.
  offerRecords(grid, picked);
  if (grid.querySelector(".open-items")) offerOpenItems(grid, settle);
  table.addEventListener("input", ({ target }) => {
    const line = target.closest("tbody");
    if (target === cell(line, "currency")) dropOldRate(line);
    if (target === cell(line, "account_id") && recordIn(target)?.value === target.value) followAccount(line);
    changed(line);
  });
  table.addEventListener("change", ({ target }) => {
    // Show how the input was read: complete a code or a part of a name, and reformat an amount.
    const line = target.closest("tbody");
    if (target === cell(line, "currency")) target.value = textOf(line, "currency").toUpperCase();
    else if (target.dataset.list) target.value = recordIn(target)?.value ?? target.value;
    if (target === cell(line, "account_id")) followAccount(line);
    formatAmounts(line);
    arrange(line);
    check();
  });
  table.addEventListener("focusin", ({ target }) => arrange(target.closest("tbody")));
  table.addEventListener("focusout", ({ target }) => {
    const line = target.closest("tbody");
    if (!showsMore && cell(line, "currency")?.value === "") cell(line, "currency").tabIndex = -1;
  });
  table.addEventListener("keydown", (event) => {
    // Enter moves to the next line, or from an empty line of a balanced entry to the save button.
    // It never submits the form, which could save half an entry.
    if (event.key !== "Enter" || event.defaultPrevented || !event.target.matches("input")) return;
    event.preventDefault();
    const line = event.target.closest("tbody");
    const isEmpty = ![...line.querySelectorAll("input")].some((input) => input.value);
    if (isEmpty && grid.querySelector(".balance:is(.balanced, .unchecked, .computed)")) saveButton.focus();
    else cell(line.nextElementSibling === table.tFoot ? addLine() : line.nextElementSibling, "account_id").focus();
  });
  grid.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add]")) cell(addLine(), "account_id").focus();
    if (target.matches("[data-more]")) {
      showsMore = !showsMore;
      target.setAttribute("aria-pressed", showsMore);
      table.querySelectorAll("tbody").forEach(arrange);
    }
    if (target.matches(".remove")) {
      if (lines.length <= 2) addLine();
      target.closest("tbody").remove();
      check();
    }
  });
  function leaveFor(url, picker) {
    const { date, reference, description, description_ar, file } = picker.form.elements;
    const typed = [reference, description, description_ar, file, ...[...lines].map((line) => cell(line, "account_id"))];
    picker.value = "";
    if (typed.some((field) => field?.value) && !confirm(picker.dataset.leaveQuestion)) return;
    location.assign(`${url}?${new URLSearchParams({ date: date.value, next: location.pathname })}`);
  }
  // The list of templates starts disabled, since a choice made before this script has loaded would be lost.
  document.querySelector("#start-from")?.removeAttribute("disabled");
  document.querySelector("[data-fills-lines]")?.addEventListener("change", async ({ target }) => {
    if (!target.value) return;
    const template = await (await fetch(`${target.dataset.fillsLines}?id=${target.value}`)).json();
    // The journal form has no place for formulas or due days, so the server makes the entry.
    if (template.apply_url && !grid.closest(".with-formulas")) return leaveFor(template.apply_url, target);
    const old = [...lines];
    for (const row of [...template.rows, {}]) {
      const line = addLine();
      for (const column in row) if (row[column]) cell(line, column).value = row[column];
      arrange(line);
    }
    for (const line of old) line.remove();
    const fields = target.form.elements;
    (fields.name ?? fields.description).value ||= template.name;
    (fields.name_ar ?? fields.description_ar).value ||= template.name_ar;
    check();
  });

  table.querySelectorAll("tbody").forEach(arrange);
  check();
}

document.querySelectorAll(".lines").forEach(setUp);
