"""The form that previews a netting entry, and posts it once it is confirmed."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.admin.actions import ActionForm
from accounting.errors import Refusal
from accounting.forms.fields import AmountField, DateField, add_problems
from accounting.reports.chart import Chart
from partners.reports.foreign_items import on_both_sides
from partners.services import netting


class NettingForm(ActionForm):
    """Asks for a netting's date and amount, and for a currency if the partner has foreign items on both sides.

    It is valid only if the page has already previewed the entry for those values. Otherwise the page is shown
    again, with the new preview.
    """

    day = DateField(label=_("Date"))
    currency = forms.ChoiceField(label=_("Currency"), required=False)
    amount = AmountField(label=_("Amount"))

    def prepare(self) -> None:
        company, field = self.actor.company, self.fields["currency"]
        self.initial["day"] = company.today()
        codes = sorted(set(on_both_sides(company, self.record.pk).values_list("currency", flat=True)))
        field.choices = [  # type: ignore[attr-defined]
            ("", gettext("All, in {currency}").format(currency=company.currency)),
            *((code, gettext("{currency} only").format(currency=code)) for code in codes),
        ]
        if not (codes or self.data.get("currency")):
            field.widget = forms.HiddenInput()
        elif not self.is_bound:
            possible = (code for code in ("", *codes) if self._position(None, code).nettable)
            self.initial["currency"] = next(possible, "")
        else:
            self._follow_currency(codes)

    def _follow_currency(self, codes: list[str]) -> None:
        """An amount that was shown in one currency means nothing in another, so propose that one's limit."""
        chosen, shown = self.data.get("currency", ""), self.data.get("shown", "").split()
        if len(shown) < 2 or chosen not in ("", *codes) or chosen == "".join(shown[2:]):
            return
        try:
            day, amount = (self.fields[name].clean(self.data.get(name)) for name in ("day", "amount"))
            limit = self._position(day, chosen).nettable
        except forms.ValidationError, Refusal:
            return
        if limit and money.plain(amount) == shown[1]:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["amount"] = money.grouped(limit, chosen or self.actor.company.currency)

    def _position(self, day: date | None, currency: str) -> netting.Position:
        return netting.position(self.actor.company, self.record.pk, day, currency)

    @cached_property
    def position(self) -> netting.Position:
        values = getattr(self, "cleaned_data", self.initial)
        return self._position(values.get("day"), values.get("currency", ""))

    @property
    def amounts_currency(self) -> str:
        return self.position.currency or self.actor.company.currency

    def get_initial_for_field(self, field: Any, field_name: str) -> Any:
        if field_name == "amount" and not self.is_bound:
            return money.grouped(self.position.nettable, self.amounts_currency)
        return super().get_initial_for_field(field, field_name)

    def clean(self) -> None:
        if not self.errors:
            try:
                netting.netting_entry(self.actor.company, self.position, self.cleaned_data["amount"])
            except Refusal as refused:
                add_problems(self, refused)

    @property
    def netted(self) -> Decimal:
        return self.cleaned_data["amount"] if self.is_bound else self.position.nettable

    @property
    def left(self) -> tuple[Decimal, Decimal]:
        return self.position.receivable - self.netted, self.position.payable - self.netted

    @property
    def shown(self) -> str:
        return f"{self.position.date} {money.plain(self.netted)} {self.position.currency}".strip()

    def is_valid(self) -> bool:
        return super().is_valid() and self.data.get("shown") == self.shown

    def lines(self) -> list[tuple[object, Any]]:
        """Return (account, line) for each line of the entry that would be posted."""
        if self.errors or not self.netted:
            return []
        chart = Chart(self.actor.company)
        entry = netting.netting_entry(self.actor.company, self.position, self.netted)
        return [(chart[line.account_id], line) for line in entry.lines]
