// Behaviour shared by all pages: the folding menu, dropdowns, the search key, printing and guards against double posts.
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

// The slash leads to the search box. On an Arabic keyboard the same key types ظ.
document.addEventListener("keydown", (event) => {
  const isSlash = event.key === "/" || (event.code === "Slash" && event.key === "ظ");
  const isTyping = event.target.closest("input, textarea, select, [contenteditable], dialog");
  const box = document.querySelector("#site-search input");
  if (!box || !isSlash || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  box.focus();
  box.select();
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
