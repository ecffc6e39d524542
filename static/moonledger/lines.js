// The grid for entering journal lines. It adds rows as they are filled, and checks the balance live.
// Amounts are counted in thousandths, as BigInt, so that the check is exact.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const WESTERN = { "٫": ".", "٬": "," };
  const NUMBER = /^([1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.(\d{0,3})0*)?$/;

  function western(text) {
    return text
      .trim()
      .replace(/[٠-٩۰-۹]/g, (digit) => digit.charCodeAt(0) % 16)
      .replace(/[٫٬]/g, (mark) => WESTERN[mark]);
  }

  function read(text) {
    const parts = NUMBER.exec(western(text));
    return parts && BigInt(parts[1].replaceAll(",", "") + (parts[2] ?? "").padEnd(3, "0"));
  }

  function write(thousandths, places) {
    const decimals = String(thousandths % 1000n).padStart(3, "0").replace(/0+$/, "").padEnd(places, "0");
    return (thousandths / 1000n).toLocaleString("en") + (decimals && `.${decimals}`);
  }

  for (const grid of document.querySelectorAll(".lines")) {
    const { name, currency, places } = grid.dataset;
    const body = grid.querySelector("tbody");
    const status = grid.querySelector(".balance");
    const buttons = grid.closest("form").querySelector(".submit-row");
    const saveButton = buttons.querySelector(".default") ?? buttons.firstElementChild;
    const cell = (row, column) => row.querySelector(`.line-${column} input`);
    let rowsMade = body.rows.length;

    function addRow() {
      const row = body.lastElementChild.cloneNode(true);
      for (const input of row.querySelectorAll("input")) {
        input.name = `${name}-${rowsMade}-${input.name.split("-").pop()}`;
        input.value = "";
      }
      rowsMade += 1;
      return body.appendChild(row);
    }

    function check() {
      const totals = { debit: 0n, credit: 0n };
      let state = "";
      for (const row of body.rows) {
        const own = cell(row, "currency")?.value.trim().toUpperCase();
        for (const side of ["debit", "credit"]) {
          const amount = read(cell(row, side).value);
          cell(row, side).setAttribute("aria-invalid", amount === null);
          if (amount === null) state = "unreadable";
          else if (own && own !== currency) state ||= "foreign";
          else totals[side] += amount;
        }
      }
      for (const side in totals) {
        grid.querySelector(`[data-total=${side}]`).value = state ? "" : write(totals[side], places);
      }
      const difference = totals.debit - totals.credit;
      state ||= difference ? "unbalanced" : totals.debit ? "balanced" : "";
      status.className = `balance ${state}`;
      status.textContent = status.dataset[state] ?? "";
      if (state === "unbalanced") status.append(` ${write(difference < 0n ? -difference : difference, places)}`);
    }

    grid.addEventListener("input", (event) => {
      if (event.target.closest("tr") === body.lastElementChild) addRow();
      check();
    });
    grid.addEventListener("keydown", (event) => {
      // Enter moves to the next line, or from an empty line of a balanced entry to the save button.
      // It never submits the form, which could save half an entry.
      if (event.key !== "Enter" || !event.target.matches("input")) return;
      event.preventDefault();
      const row = event.target.closest("tr");
      const isDone = status.matches(".balanced, .foreign") && ![...row.querySelectorAll("input")].some((each) => each.value);
      if (isDone) saveButton.focus();
      else cell(row.nextElementSibling ?? addRow(), "account_id").focus();
    });
    grid.addEventListener("change", ({ target }) => {
      // Show how the input was read: complete a code with its name, and reformat an amount.
      const code = `${western(target.value)} · `;
      const named = [...(target.list?.options ?? [])].filter((option) => option.value.startsWith(code));
      if (named.length === 1) target.value = named[0].value;
      const amount = target.closest(".line-debit, .line-credit") && read(target.value);
      if (amount) target.value = write(amount, cell(target.closest("tr"), "currency")?.value ? 0 : places);
    });
    grid.addEventListener("click", ({ target }) => {
      if (target.matches("[data-add]")) cell(addRow(), "account_id").focus();
      if (target.matches("[data-more]")) target.setAttribute("aria-pressed", grid.classList.toggle("shows-all"));
      if (target.matches(".remove")) {
        if (body.rows.length <= 2) addRow();
        target.closest("tr").remove();
        check();
      }
    });
    document.querySelector("[data-fills-lines]")?.addEventListener("change", async ({ target }) => {
      if (!target.value) return;
      const template = await (await fetch(`${target.dataset.fillsLines}?id=${target.value}`)).json();
      const old = [...body.rows];
      for (const line of [...template.rows, {}]) {
        const row = addRow();
        for (const column in line) cell(row, column).value = line[column];
      }
      for (const row of old) row.remove();
      const fields = target.form.elements;
      (fields.name ?? fields.description).value ||= template.name;
      (fields.name_ar ?? fields.description_ar).value ||= template.name_ar;
      check();
    });
    check();
  }
});
