// The budget's grid: totals while typing, spreading a year's amount, moving by keys, and pasting cells.

import { absolute, readAmount, sum, western, writeAmount } from "./lines/amounts.js";

const form = document.querySelector("#budget-grid");
const places = Number(form.dataset.places);
const rows = [...form.querySelectorAll("tr[data-sign]")];
const footer = [...form.querySelectorAll("tfoot span")];
const amountsByRow = new Map();
let isUnsaved = "unsaved" in form.dataset;

const inputsOf = (row) => [...row.querySelectorAll("input[type=text]")];
const monthsOf = (row) => inputsOf(row).slice(1);
const shown = (amount) => (amount ? writeAmount(amount, places) : "");

// Marks a cell that holds no amount, and gives null for it.
function read(input) {
  const text = western(input.value).replace(/^\((.*)\)$/, "-$1"); // Reports show a negative amount in brackets.
  const size = text === "-" || /^-\s/.test(text) ? null : readAmount(text.replace(/^-/, ""), places);
  if (size === null) input.setAttribute("aria-invalid", "true");
  else input.removeAttribute("aria-invalid");
  return size !== null && text.startsWith("-") ? -size : size;
}

// The first months take the minor units that are left over, as they do on the server.
function spread(row) {
  const [year] = inputsOf(row);
  const total = read(year);
  if (total === null || !year.value.trim()) return;
  const months = monthsOf(row);
  const unit = 10n ** BigInt(3 - places);
  const [units, count] = [absolute(total) / unit, BigInt(months.length)];
  months.forEach((input, index) => {
    const share = (units / count + (BigInt(index) < units % count ? 1n : 0n)) * unit;
    input.value = shown(total < 0n ? -share : share);
  });
  year.value = "";
}

function addUp(changedRows) {
  for (const row of changedRows) {
    const amounts = monthsOf(row).map(read);
    row.querySelector(".total").textContent = amounts.includes(null) ? "?" : shown(sum(amounts));
    amountsByRow.set(row, amounts.map((amount) => (amount ?? 0n) * BigInt(row.dataset.sign)));
  }
  const profits = footer.slice(1).map((_cell, index) => sum([...amountsByRow.values()].map((each) => each[index])));
  [sum(profits), ...profits].forEach((amount, index) => (footer[index].textContent = writeAmount(amount, places)));
}

function placeOf(input) {
  const row = input.closest("tr");
  return [rows.indexOf(row), inputsOf(row).indexOf(input)];
}

form.addEventListener("input", ({ target }) => {
  isUnsaved = true;
  addUp([target.closest("tr")]);
});

form.addEventListener("change", ({ target }) => {
  if (target.matches(".year")) spread(target.closest("tr"));
  addUp([target.closest("tr")]);
});

// Enter moves down as in a spreadsheet, so that it does not save a grid that is half typed.
form.addEventListener("keydown", (event) => {
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !event.target.matches("input[type=text]")) return;
  event.preventDefault();
  const [down, across] = placeOf(event.target);
  const next = rows[down + step] ? inputsOf(rows[down + step])[across] : event.target;
  event.target.blur();
  next.focus();
  next.select();
});

// Cells copied from a spreadsheet fill the grid from here on. A block that does not fit is pasted as plain text.
form.addEventListener("paste", (event) => {
  if (!event.target.matches("input[type=text]")) return;
  const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/);
  const block = lines.map((line) => line.split("\t"));
  const [down, across] = placeOf(event.target);
  const targets = rows.slice(down, down + block.length);
  const room = event.target.matches(".year") ? 1 : footer.length - across;
  if (block.flat().length < 2 || targets.length < block.length || block.some((cells) => cells.length > room)) return;
  event.preventDefault();
  targets.forEach((row, index) => {
    block[index].forEach((text, offset) => (inputsOf(row)[across + offset].value = text.trim()));
    spread(row);
  });
  isUnsaved = true;
  addUp(targets);
});

form.addEventListener("submit", () => (isUnsaved = false));
window.addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());

addUp(rows);
form.querySelector("tfoot").hidden = false;
