// Shows the difference that is left while lines are ticked. The server checks the sums again when the form is sent.

import { readAmount, sum, writeAmount } from "./lines/amounts.js";

const form = document.querySelector("#bank-form");
const difference = document.querySelector("#difference");
const places = difference?.querySelector("output").textContent.split(".")[1]?.length ?? 0;

// Text that is no amount gives null.
function signed(text) {
  const size = readAmount(text.trim().replace(/^[-−]/, ""));
  return size !== null && /^\s*[-−]/.test(text) ? -size : size;
}

// A ticked line counts against the bank's side, unless it is a bank line itself. A typed part replaces its amount.
function effect(tick) {
  const amount = signed(tick.closest("tr").querySelector(".part input")?.value || tick.dataset.amount);
  return amount !== null && !("atBank" in tick.dataset) ? -amount : amount;
}

function showDifference() {
  const start = signed(difference.dataset.start);
  const balance = form.elements.statement_balance;
  const parts = [...form.querySelectorAll("[data-amount]:checked")].map(effect);
  parts.push(...(balance ? [balance.value ? signed(balance.value) : null, -start] : [start]));
  const isUnknown = form.querySelector("[data-other-currency]:checked") || form.elements.cleared_up_to?.value;
  difference.hidden = Boolean(isUnknown) || parts.includes(null);
  if (difference.hidden) return;
  difference.querySelector("output .amount").textContent = writeAmount(sum(parts), places);
  difference.classList.toggle("agrees", sum(parts) === 0n);
}

if (difference) {
  form.addEventListener("input", showDifference);
  showDifference();
}

// A click anywhere in a row ticks it.
form.addEventListener("click", ({ target }) => {
  if (!target.closest("a, input")) target.closest("tr")?.querySelector(".tick input")?.click();
});
