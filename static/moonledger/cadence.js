// The fields that set how often a schedule runs. The server works out the dates, so that the rule is
// not duplicated here.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const outlook = document.getElementById("outlook");
  const form = outlook.closest("form");
  const [dates, warning] = outlook.children;
  let latest, timer;
  form.querySelector("fieldset.cadence").append(outlook);

  function showDay(name, isUsed) {
    const box = form.querySelector(`.fieldBox.field-${name}`).parentElement;
    box.hidden = !isUsed;
  }

  async function refresh() {
    const frequency = form.elements.frequency.value;
    showDay("day_of_week", frequency === "weekly");
    showDay("day_of_month", !["daily", "weekly"].includes(frequency));
    const body = new URLSearchParams([...new FormData(form)].filter(([name]) => !name.startsWith("lines-")));
    const asked = (latest = fetch(outlook.dataset.url, { method: "POST", body }).then((answer) => answer.json()));
    const found = await asked;
    if (asked !== latest) return;
    dates.hidden = !found.dates.length;
    dates.lastElementChild.replaceChildren(
      ...found.dates.map((day) => Object.assign(document.createElement("bdi"), { textContent: day })),
    );
    warning.hidden = !found.warning;
    warning.textContent = found.warning;
  }

  // The calendar pop-up fires no input event, but it does focus the field after setting a date.
  for (const event of ["input", "focusin"]) {
    form.addEventListener(event, ({ target }) => {
      if (!target.closest(".cadence") && !/^(is_active|spread_.*)$/.test(target.name)) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, 150);
    });
  }
  refresh();
});
