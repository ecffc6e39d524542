"""The form that previews a netting entry, and posts it once it is confirmed."""

from decimal import Decimal
from typing import Any

from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.admin.actions import ActionForm
from accounting.errors import Refusal
from accounting.forms.fields import AmountField, DateField, add_problems
from accounting.reports.chart import Chart
from partners.services import netting


class NettingForm(ActionForm):
    """Asks for a netting's date and amount.

    It is valid only if the page has already previewed the entry for those values. Otherwise the page is shown
    again, with the new preview.
    """

    day = DateField(label=_("Date"))
    amount = AmountField(label=_("Amount"))

    def prepare(self) -> None:
        self.initial["day"] = self.actor.company.today()

    @cached_property
    def position(self) -> netting.Position:
        return netting.position(
            self.actor.company, self.record.pk, getattr(self, "cleaned_data", {}).get("day")
        )

    def get_initial_for_field(self, field: Any, field_name: str) -> Any:
        if field_name == "amount" and not self.is_bound:
            return money.grouped(self.position.nettable, self.actor.company.currency)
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
        return f"{self.position.date} {money.plain(self.netted)}"

    def is_valid(self) -> bool:
        return super().is_valid() and self.data.get("shown") == self.shown

    def lines(self) -> list[tuple[object, Any]]:
        """Return (account, line) for each line of the entry that would be posted."""
        if self.errors or not self.netted:
            return []
        chart = Chart(self.actor.company)
        entry = netting.netting_entry(self.actor.company, self.position, self.netted)
        return [(chart[line.account_id], line) for line in entry.lines]
