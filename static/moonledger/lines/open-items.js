// The list of open items under a line's Settles field. A name that is not in it can still be typed.
import { western } from "./amounts.js";
import { answersFrom } from "./answers.js";
import { cell, recordIn, textOf } from "./cells.js";
import { partnerAnswers } from "./partners.js";
import { offerList } from "./popup.js";

const folded = (text) => western(text).toLowerCase();

// `onPick` is called with the line and the item.
export function offerOpenItems(grid, onPick) {
  const popup = grid.querySelector(".open-items");
  const draw = offerList(grid, popup, { fields: ".line-settles input", opensOn: ["focusin", "click"], ask: itemsFor, texts, pick });
  const ask = answersFrom(popup.dataset.url, draw);
  const askPartners = partnerAnswers(grid, draw);

  // Gives {items, has_more} or, where there is nothing to list, perhaps {hint}.
  function itemsFor(field, search) {
    const line = field.closest("tbody");
    const control = recordIn(cell(line, "account_id"))?.dataset.control;
    if (!control) return {};
    const partners = askPartners({ search: textOf(line, "partner_id") }).data;
    if (!partners) return {};
    if (!partners.found) return { hint: popup.dataset.noPartner };
    const column = ["debit", "credit"].find((side) => /[1-9]/.test(western(textOf(line, side)))) ?? "";
    const question = { partner_id: partners.found.id, control, column };
    const all = ask(question).data;
    if (!all) return {};
    if (!all.items.length) return { hint: popup.dataset.none };
    if (all.has_more && search) return ask({ ...question, search }).data ?? {};
    const fits = (item) => [item.name, item.entry_number].some((text) => folded(text).includes(folded(search)));
    return { ...all, items: all.items.filter(fits) };
  }

  function texts(item) {
    const number = item.name === item.entry_number ? "" : item.entry_number;
    // A payment or a credit note is negative, as in the aging.
    return [item.name, number, item.date, `${item.is_debt ? "" : "-"}${item.amount} ${item.currency}`];
  }

  function pick(field, item) {
    field.value = item.settles;
    onPick(field.closest("tbody"), item);
  }
}
