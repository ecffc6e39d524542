// The lists under the fields that name a partner, an account or a cost centre, outside a grid of lines.
import { recordIn, recordsFitting } from "./lines/cells.js";
import { offerList } from "./lines/popup.js";

const FIELDS = "input[data-named]";
const form = document.querySelector(FIELDS)?.form;

function ask(field, search) {
  const found = recordsFitting(field, search);
  // A text that is already one record's label, code or name needs no list.
  const label = recordIn(field)?.value;
  if (label && [label, ...label.split(" · ")].includes(search)) return {};
  const items = found.slice(0, field.dataset.most).map((option) => ({ label: option.value, name: option.textContent }));
  return { items, has_more: found.length > items.length };
}

function pick(field, { label }) {
  field.value = label;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

if (form) {
  const popup = Object.assign(document.createElement("div"), { className: "popup records", hidden: true });
  const { suggestions: ariaLabel, typeMore: textContent } = form.querySelector(FIELDS).dataset;
  popup.append(
    Object.assign(document.createElement("div"), { id: "named-records", role: "listbox", tabIndex: -1, ariaLabel }),
    Object.assign(document.createElement("div"), { className: "hint", textContent }),
  );
  form.style.position = "relative";
  form.append(popup);
  const texts = ({ label, name }) => [label, label.includes(name) ? "" : name];
  offerList(form, popup, { fields: FIELDS, within: form, opensOn: ["click"], ask, texts, pick });
}
