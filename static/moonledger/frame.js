// Behaviour shared by all pages: the folding menu, dropdowns, printing and guards against double posts.
"use strict";

if (matchMedia("(max-width: 1024px)").matches) {
  document.querySelector("#menu details")?.removeAttribute("open");
}
document.documentElement.classList.add("ready");

function closeDropdowns(except) {
  for (const dropdown of document.querySelectorAll(".dropdown[open]")) {
    if (!dropdown.contains(except)) dropdown.removeAttribute("open");
  }
}

document.addEventListener("keydown", (event) => event.key === "Escape" && closeDropdowns(null));
document.addEventListener("click", (event) => {
  closeDropdowns(event.target);
  if (event.target.closest("[data-print]")) window.print();
});

// Reloading the page that shows a new secret must not resend the form and create another.
const afterSecret = document.querySelector("[data-on-reload]");
if (afterSecret) history.replaceState(null, "", afterSecret.href);

// A double click must not post an entry, or run a schedule, twice.
let isSending = false;
document.addEventListener("submit", (event) => {
  if (event.target.method !== "post" || event.defaultPrevented) return;
  if (isSending) event.preventDefault();
  isSending = true;
  setTimeout(() => (isSending = false), 10000);
});
window.addEventListener("pageshow", () => (isSending = false));
