// A page that shows a running job reloads until the job is done.
"use strict";

if (document.getElementById("progress")) setTimeout(() => location.reload(), 2000);

// The preview above holds only for the reading that it was made with.
document.querySelector("form.reading")?.addEventListener("change", () => {
  for (const button of document.querySelectorAll(".decision button")) button.disabled = true;
});
