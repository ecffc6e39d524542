// The lists under a line's account, partner and cost centre. The browser's own would not forgive a spelling.
import { cell, recordIn, recordsFitting } from "./cells.js";
import { askForPartner, partnerAnswers } from "./partners.js";
import { offerList } from "./popup.js";

const PARTNER = ".line-partner_id input";

// `onPick` is called with the field, once it holds the label of a record.
export function offerRecords(grid, onPick) {
  const popup = grid.querySelector(".records");
  const { newPartnerUrl, newPartner, most } = popup.dataset;
  const draw = offerList(grid, popup, { fields: "input[data-picker]", opensOn: ["click"], ask, texts, pick });
  // The partner fields that were left, and whose text is completed once the server has answered.
  const waiting = new Set();
  const askPartners = partnerAnswers(grid, () => {
    waiting.forEach(completePartner);
    draw();
  });

  function ask(field, search) {
    if (!field.matches(PARTNER)) {
      const found = recordsFitting(field, search);
      const items = found.slice(0, most).map((option) => ({ label: option.value, other_name: option.textContent }));
      return { items, has_more: found.length > most };
    }
    const { data, isWaiting } = askPartners({ search });
    if (isWaiting) return undefined;
    if (!data || !newPartnerUrl) return data ?? {};
    return { ...data, items: [...data.items, { isNew: true }] };
  }

  function texts({ label, other_name: otherName, isNew }) {
    if (isNew) return [newPartner];
    return [label, label.includes(otherName) ? "" : otherName];
  }

  async function pick(field, item) {
    const label = item.isNew ? await addPartner(field) : item.label;
    field.focus();
    if (!label) return;
    field.value = label;
    onPick(field);
  }

  function addPartner(field) {
    const control = recordIn(cell(field.closest("tbody"), "account_id"))?.dataset.control ?? "";
    const text = field.value.trim();
    const name = askPartners({ search: text }).data?.found?.label === text ? "" : text;
    return askForPartner(`${newPartnerUrl}?${new URLSearchParams({ name, control })}`, popup.dataset.failed);
  }

  function completePartner(field) {
    const { data, isWaiting } = askPartners({ search: field.value.trim() });
    if (isWaiting) return;
    waiting.delete(field);
    if (data?.found && !document.querySelector("dialog[open]")) field.value = data.found.label;
  }

  grid.addEventListener("change", ({ target }) => {
    if (!target.matches(PARTNER)) return;
    waiting.add(target);
    completePartner(target);
  });
  grid.addEventListener("input", ({ target }) => waiting.delete(target));
}
