// Shows each line's rate and base amount, the totals, and whether the entry balances.
import { ONE, absolute, readAmount, readRate, sum, writeAmount } from "./amounts.js";
import { answersFrom } from "./answers.js";
import { cell, partsOf, textOf } from "./cells.js";
import { absorbRounding, convertLines, readGiven } from "./conversion.js";
import { readDate } from "./days.js";

// Of the lines' states, the first in this order is shown for the entry.
const OBSTACLES = ["unreadable", "computed", "unrated", "unchecked"];
const FORMULA = /^[=A-Za-z]/;
export const FITS_IN_A_CELL = 20;
const REST = /^=?\s*rest$/i;

// The values are isolated, so that a date keeps its order within an Arabic sentence.
const filledIn = (text, values) => text.replace(/\{(\w+)\}/g, (_match, name) => `\u2066${values[name]}\u2069`);

// An entry may have thousands of lines, so the page is touched only where something changes.
function show(element, property, value) {
  if (element && element[property] !== value) element[property] = value;
}

// Returns the function that brings the grid up to date.
export function balanceChecker(grid, places) {
  const base = grid.dataset.currency;
  const given = readGiven(JSON.parse(grid.dataset.given));
  const status = grid.querySelector(".balance");
  const dateField = grid.closest("form").elements.date;
  const latestRate = answersFrom(grid.dataset.rateUrl, check);

  // A template's grid has this around it. It takes formulas, and has no date to convert on.
  const template = grid.closest(".with-formulas");

  function defaultRate(currency) {
    if (template) return { state: "unchecked" };
    const date = readDate(dateField?.value ?? "");
    const answer = date ? latestRate({ currency, date }) : { isRefused: true };
    if (answer.isRefused) return { state: "unrated", problem: grid.dataset.noDate };
    if (!answer.data) return { state: "unchecked" };
    if (answer.data.rate) return { rate: readRate(answer.data.rate), offered: answer.data.rate };
    return { state: "unrated", problem: filledIn(grid.dataset.noRate, { currency, date }) };
  }

  function read(element) {
    const currency = textOf(element, "currency").toUpperCase() || base;
    const texts = ["debit", "credit"].map((side) => textOf(element, side));
    const formula = template && texts.find((text) => FORMULA.test(text));
    const [debit, credit] = texts.map((text) => readAmount(text === formula ? "" : text, places[currency]));
    const hasOwnRate = textOf(element, "exchange_rate") !== "";
    const rate = hasOwnRate ? readRate(textOf(element, "exchange_rate")) : ONE;
    const isInvalid = {
      currency: !(currency in places),
      debit: debit === null || Boolean(debit && credit),
      credit: credit === null || Boolean(debit && credit),
      exchange_rate: !rate || (currency === base && rate !== ONE),
    };
    for (const column in isInvalid) show(cell(element, column), "ariaInvalid", String(isInvalid[column]));
    const line = { element, debit, credit, currency, rate, hasOwnRate };
    if (!hasOwnRate && currency !== base && !isInvalid.currency) {
      Object.assign(line, { rate: null }, defaultRate(currency));
    }
    if (formula) Object.assign(line, { rate: null, state: "computed", formula, isRest: REST.test(formula) });
    if (Object.values(isInvalid).includes(true)) Object.assign(line, { rate: null, state: "unreadable" });
    return line;
  }

  function draw(line) {
    const written = (amount) => writeAmount(amount, places[base]);
    const hasBase = line.base !== undefined && (line.debit || line.credit || line.base);
    const rounding = line.rounding && filledIn(grid.dataset.rounded, { amount: written(line.rounding) });
    const longFormula = line.formula?.length > FITS_IN_A_CELL ? line.formula : undefined;
    const { output, remark } = partsOf(line.element);
    show(cell(line.element, "exchange_rate"), "placeholder", line.offered ?? "");
    show(output, "value", hasBase ? written(line.credit ? -line.base : line.base) : "");
    show(remark, "textContent", line.problem ?? rounding ?? longFormula ?? "");
    show(remark, "dir", longFormula ? "ltr" : "");
    show(remark, "className", line.problem ? "remark problem" : "remark");
  }

  function check() {
    const lines = [...grid.querySelectorAll("tbody")].map(read);
    convertLines(lines, given, places[base]);
    const used = lines.filter((line) => line.debit || line.credit || line.base || ["unreadable", "computed"].includes(line.state));
    const obstacle = OBSTACLES.find((state) => used.some((line) => line.state === state));
    if (!obstacle) absorbRounding(used);
    lines.forEach(draw);

    const amounts = obstacle ? [] : used.map((line) => line.base);
    const debit = sum(amounts.filter((amount) => amount > 0n));
    const credit = -sum(amounts.filter((amount) => amount < 0n));
    for (const [side, total] of Object.entries({ debit, credit })) {
      grid.querySelector(`[data-total=${side}]`).value = obstacle ? "" : writeAmount(total, places[base]);
    }
    grid.classList.toggle("has-formulas", used.some((line) => line.state === "computed"));
    const lacksRest = obstacle === "computed" && used.filter((line) => line.isRest).length !== 1;
    const state = lacksRest ? "needsRest" : obstacle ?? (debit !== credit ? "unbalanced" : debit ? "balanced" : "");
    const difference = state === "unbalanced" ? ` ${writeAmount(absolute(debit - credit), places[base])}` : "";
    status.className = `balance ${state}`;
    show(status, "textContent", (status.dataset[state] ?? template?.dataset[state] ?? "") + difference);
  }

  // The calendar pop-up fires no input event, but it does focus the field after setting a date.
  for (const event of ["input", "focus"]) dateField?.addEventListener(event, check);
  return check;
}
