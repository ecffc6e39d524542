"""The forms that make a bank line's entry: split among accounts, or as a partner's payment."""

from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.forms.directory import Directory
from accounting.forms.fields import AmountField, DateField
from accounting.forms.named import NamedField
from accounting.models import CostCenter
from accounting.money import ZERO
from accounting.services.posting.references import latest_rate
from accounting.services.years import OpenDays
from banking.admin.match_form import account_directory
from banking.admin.reloading import Ids, ReloadingForm
from banking.limits import MAX_SPLITS
from banking.services.booking import Heading, Split, may_post
from banking.services.suggestions.finder import suggestions_for
from banking.services.suggestions.suggestion import Kind, Suggestion
from partners.forms.payment_items import ItemList, list_items
from partners.models import Partner
from partners.services.item_store import ItemStore
from partners.services.payments import Deduction, ItemPayment
from partners.services.shares import Line

_SPARE_ROWS = 3
_SPLIT_FIELDS = ("account", "amount", "partner", "cost_center", "description")


class _EntryForm(ReloadingForm):
    date = DateField(label=_("Date"))
    description = forms.CharField(
        label=_("Description"), required=False, max_length=limits.DESCRIPTION_LENGTH
    )
    exchange_rate = AmountField(label=_("Rate"), required=False)

    def prepare(self) -> None:
        line, company = self.record, self.actor.company
        self.initial["date"] = OpenDays(company).first_from(line.date)
        self.partners = Directory(Partner.objects.of(company), is_active=True)
        self.may_post = may_post(self.actor)
        if line.currency == company.currency:
            del self.fields["exchange_rate"]
        elif rate := latest_rate(company, line.currency, line.date):
            self.fields["exchange_rate"].widget.attrs["placeholder"] = money.plain_rate(rate)

    def suggestion(self) -> Suggestion | None:
        """What the form starts from. A form that has been sent keeps what was typed instead."""
        return (
            None if self.is_bound else suggestions_for(self.actor.company, [self.record]).get(self.record.pk)
        )

    def heading(self) -> Heading:
        values = self.cleaned_data
        return Heading(values["date"], values["description"], values.get("exchange_rate"))


class SplitForm(_EntryForm):
    def prepare(self) -> None:
        super().prepare()
        self.initial["description"] = self.record.text
        self.accounts = account_directory(self)
        self.cost_centers = Directory(CostCenter.objects.of(self.actor.company), is_active=True)
        self._typed = [
            at for at in range(MAX_SPLITS) if any(self.data.get(name, "").strip() for name in _names(at))
        ]
        self._count = min(max(self._typed, default=0) + 1 + _SPARE_ROWS, MAX_SPLITS)
        for at in range(self._count):
            self._add_row(at)
        if (found := self.suggestion()) and found.account_id:
            ids = found.account_id, None, found.partner_id, found.cost_center_id, None
            for name, pk in zip(_names(0), ids, strict=True):
                self.initial[name] = pk and self.fields[name].directory.labels[pk]  # type: ignore[attr-defined]

    def _add_row(self, at: int) -> None:
        optional: dict[str, Any] = {"required": False}
        fields = (
            NamedField(self.accounts, "accounts", label=_("Account"), required=at in (self._typed or [0])),
            AmountField(label=_("Amount"), **optional),
            NamedField(self.partners, "partners", label=_("Partner"), **optional),
            NamedField(self.cost_centers, "cost-centers", label=_("Cost centre"), **optional),
            forms.CharField(label=_("Description"), max_length=limits.DESCRIPTION_LENGTH, **optional),
        )
        for name, field in zip(_names(at), fields, strict=True):
            field.widget.attrs.update({"aria-label": field.label, "autofocus": name == "split-0-account"})
            self.fields[name] = field

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[name] for name in _names(at)] for at in range(self._count)]

    def clean(self) -> dict[str, Any] | None:
        if self.errors:
            return None
        rows = [[self.cleaned_data[name] for name in _names(at)] for at in self._typed]
        if len(blank := [row for row in rows if row[1] is None]) > 1:
            raise forms.ValidationError(
                gettext("Only one row can be left without an amount, to take the rest.")
            )
        for row in blank:
            row[1] = abs(self.record.value) - sum((each[1] or ZERO for each in rows), ZERO)
            if row[1] <= 0:
                raise forms.ValidationError(
                    gettext("The other rows leave nothing for the row without an amount.")
                )
        return {"splits": [Split(*row) for row in rows], "heading": self.heading()}


def _names(at: int) -> list[str]:
    return [f"split-{at}-{name}" for name in _SPLIT_FIELDS]


class ItemRow(NamedTuple):
    line: Line
    is_ticked: bool
    amount: forms.BoundField
    is_covered: bool  # The aging shows it as paid by a payment that names nothing.
    draft: str


class PaymentForm(_EntryForm):
    search = forms.CharField(label=_("Find an item"), required=False, max_length=limits.NAME_LENGTH)
    items = Ids()

    def prepare(self) -> None:
        super().prepare()
        self.accounts = account_directory(self, control="")
        self.fields["partner"] = NamedField(self.partners, "partners", label=_("Partner"))
        self.fields["difference_account"] = NamedField(
            self.accounts,
            "accounts",
            label=_("Post any difference to"),
            required=False,
            help_text=_(
                "Such as bank charges. Without it, what is missing stays open, and what is left over is an advance."
            ),
        )
        if (found := self.suggestion()) and found.partner_id:
            self.initial["partner"] = self.partners.labels[found.partner_id]
            self.initial["items"] = found.line_ids if found.kind == Kind.PAYMENT else []
            for difference in (*found.deductions, *found.fees):
                self.initial["difference_account"] = self.accounts.labels[difference.account_id]
        self.partner_id = self.typed("partner")
        self.fields["partner"].widget.attrs["autofocus"] = not self.partner_id
        ticked = ItemStore(self.actor.company).by_id(self.typed("items") or ())
        # Ticks that were made for another partner mean nothing for this one.
        self._ticked = sorted(
            (each for each in ticked if each.partner_id == self.partner_id), key=lambda each: each.age
        )
        for item in (*self._ticked, *self.listed.unpaid, *self.listed.covered):
            self.fields[f"item-{item.id}"] = field = AmountField(label=item.label, required=False)
            field.widget.attrs["aria-label"] = item.label

    @cached_property
    def listed(self) -> ItemList:
        ids = [item.id for item in self._ticked]
        return list_items(
            self.actor.company, self.partner_id or 0, self.record.direction, ids, self.typed("search") or ""
        )

    def rows(self) -> list[ItemRow]:
        ticked = {item.id for item in self._ticked}
        return [
            ItemRow(
                item,
                item.id in ticked,
                self[f"item-{item.id}"],
                is_covered,
                self.listed.drafts.get(item.id, ""),
            )
            for is_covered, items in ((False, self.listed.unpaid), (True, self.listed.covered))
            for item in items
        ]

    def clean(self) -> dict[str, Any] | None:
        if self.errors:
            return None
        values = self.cleaned_data
        # Otherwise a partner who was typed, and whose items were never shown, would get an advance.
        if self.data.get("_listed") != str(values["partner"]) and self.listed.unpaid:
            raise forms.ValidationError(
                gettext("Tick the items that are paid. With none ticked, it is an advance.")
            )
        allocations = self._allocations(has_difference=bool(values["difference_account"]))
        found = {"partner_id": values["partner"], "allocations": allocations, "heading": self.heading()}
        return found | self._difference(values["difference_account"], allocations)

    def _allocations(self, *, has_difference: bool) -> list[ItemPayment]:
        """An item without a typed amount is paid in full or, if no account takes a difference, as far as it can be."""
        typed = {item: self.cleaned_data[f"item-{item.id}"] for item in self._ticked}
        own = [item for item in typed if item.currency == self.record.currency]
        left = abs(self.record.value) - sum((typed[item] or ZERO for item in own), ZERO)
        for item in () if has_difference else own:
            if typed[item] is None:
                if left <= 0:
                    message = gettext(
                        "The bank line leaves nothing for {item}. Untick it, or type the amounts."
                    )
                    raise forms.ValidationError(message.format(item=item.label))
                typed[item] = min(item.rest, left) if item.is_open else None
                left -= item.rest
        return [
            ItemPayment(item.id, item.rest if amount is None else amount) for item, amount in typed.items()
        ]

    def _difference(
        self, account_id: int | None, allocations: list[ItemPayment]
    ) -> dict[str, list[Deduction]]:
        missing: Decimal = sum((each.amount or ZERO for each in allocations), ZERO) - abs(self.record.value)
        if not (account_id and missing):
            return {}
        if not allocations or any(item.currency != self.record.currency for item in self._ticked):
            message = gettext("A difference needs ticked items, all in the bank's currency.")
        elif missing < 0 < self.record.value:
            message = gettext(
                "More was received than the items take. Leave this empty, and the rest is an advance."
            )
        else:
            return {"deductions" if missing > 0 else "fees": [Deduction(account_id, abs(missing))]}
        raise forms.ValidationError({"difference_account": message})
