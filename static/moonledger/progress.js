// A page that shows a running job reloads until the job is done.
"use strict";

if (document.getElementById("progress")) setTimeout(() => location.reload(), 2000);

// Changing how an import's file is read makes its preview stale, so disable the buttons that act on it.
document.querySelector("form.reading")?.addEventListener("change", () => {
  for (const button of document.querySelectorAll(".decision button")) button.disabled = true;
});
