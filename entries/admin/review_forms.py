"""The admin forms for income and expenses. They convert typed amounts to minor units for the services."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.admin.actions import ActionForm
from accounting.admin.base import RecordForm
from accounting.forms.fields import AmountField, DateField, IdField
from accounting.forms.files import FilesField
from accounting.models import Account, Company, CostCenter, DocumentType
from entries.models import EntryItem, FinancialEntry
from entries.review.amounts import Fx, Item, items_of
from entries.review.queries import CHOSEN, missing_documents, suggested_accounts
from entries.review.records import amount_left
from partners.services.retired import offered_partners

Relation = FinancialEntry.Relation
SPARE_ITEM_ROWS = 3
_ITEM_COLUMNS = ("type", "description", "amount")


def _cents(form: forms.BaseForm, name: str, currency: str) -> int:
    amount: Decimal = form.cleaned_data[name]
    if problem := money.amount_problem(name, amount, currency):
        form.add_error(name, problem.text)
        return 0
    return money.to_minor(amount, currency)


class EntryForm(RecordForm):
    amount_cents = AmountField(label=_("Amount"), help_text=_("With tax, after discounts."))
    currency_code = forms.CharField(
        label=_("Currency"), max_length=3, widget=forms.TextInput({"size": 6, "dir": "ltr"})
    )
    settlement_currency = forms.CharField(
        label=_("Currency"), max_length=3, required=False, widget=forms.TextInput({"size": 6, "dir": "ltr"})
    )
    settlement_rate = AmountField(label=_("Rate"), required=False)
    settlement_source = forms.CharField(label=_("Source"), required=False)
    has_no_party = forms.BooleanField(
        label=_("It has no partner"), required=False, help_text=_("Such as a parking fee or a cash sale.")
    )

    def prepare(self) -> None:
        entry, company = self.instance, self.actor.company
        self.initial["currency_code"] = entry.currency or company.currency
        self.initial["date"] = entry.date or company.today()
        if entry.pk:
            self.initial["amount_cents"] = money.grouped(entry.total, entry.currency)
            self.initial["has_no_party"] = entry.counterparty_id is None
        for name in ("from_party", "to_party"):
            field: Any = self.fields[name]
            field.empty_label = company.local_name
            field.queryset = offered_partners(company, entry.from_party_id, entry.to_party_id)
        items = items_of(entry)
        self.item_count = 0 if entry.depends_on_original else len(items) + SPARE_ITEM_ROWS
        for index in range(self.item_count):
            self.fields |= {
                f"item_{index}_type": forms.ChoiceField(choices=EntryItem.Type.choices, required=False),
                f"item_{index}_description": forms.CharField(required=False),
                f"item_{index}_amount": AmountField(required=False),
            }
            for column, label in zip(_ITEM_COLUMNS, (_("Type"), _("Description"), _("Amount")), strict=True):
                self.fields[f"item_{index}_{column}"].widget.attrs["aria-label"] = label
        for index, item in enumerate(items):
            amount = money.grouped(money.from_minor(item.amount_cents, entry.currency), entry.currency)
            typed = zip(_ITEM_COLUMNS, (item.item_type, item.description, amount), strict=True)
            self.initial.update({f"item_{index}_{column}": text for column, text in typed})

    def item_rows(self) -> list[list[forms.BoundField]]:
        return [
            [self[f"item_{index}_{column}"] for column in _ITEM_COLUMNS] for index in range(self.item_count)
        ]

    def _check_party(self) -> None:
        """The partner is the payer of an income, and the payee of an expense."""
        given = self.cleaned_data
        name = "from_party" if given.get("entry_type") == FinancialEntry.Type.INCOME else "to_party"
        if self.instance.depends_on_original or not {"entry_type", name} <= given.keys():
            return
        if not (given[name] or given["has_no_party"]):
            self.add_error(name, _("Choose the partner, or tick that it has none."))
        elif given[name] and given["has_no_party"] and not self.initial.get("has_no_party"):
            self.add_error("has_no_party", _("A partner is chosen. Take off this tick, or the partner."))

    def clean(self) -> None:
        self._check_party()
        if self.errors:
            return
        given, currency = self.cleaned_data, self.cleaned_data["currency_code"].upper()
        if problem := money.currency_problem("currency", currency):
            self.add_error("currency_code", problem.text)
            return
        given |= {"currency": currency, "amount_cents": _cents(self, "amount_cents", currency), "items": []}
        for index in range(self.item_count):
            kind, text, amount = (given[f"item_{index}_{column}"] for column in _ITEM_COLUMNS)
            if amount is not None:
                given["items"].append(Item(kind, _cents(self, f"item_{index}_amount", currency), text))
            elif text:
                self.add_error(f"item_{index}_amount", self.fields["amount_cents"].error_messages["required"])
        if given["settlement_currency"] or given["settlement_rate"] is not None:
            given["fx"] = Fx(
                given["settlement_currency"],
                given["settlement_rate"] or money.ZERO,
                None,
                given["settlement_source"],
            )


class AccountFields(forms.Form):
    category_account_id = forms.TypedChoiceField(
        label=_("Category account"),
        coerce=int,
        empty_value=None,
        help_text=_("What it was for, such as sales or rent."),
    )
    payment_account_id = forms.TypedChoiceField(
        label=_("Payment account"),
        coerce=int,
        empty_value=None,
        help_text=_("Cash or a bank if it is paid. A control account puts it on the partner's statement."),
    )
    cost_center_id = forms.TypedChoiceField(
        label=_("Cost centre"), coerce=int, empty_value=None, required=False
    )

    def offer_accounts(self, company: Company) -> None:
        accounts = Account.objects.of(company).filter(
            account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
        )
        centers = CostCenter.objects.of(company).filter(is_active=True)
        for name, records in zip(CHOSEN, (accounts, accounts, centers), strict=True):
            field: Any = self.fields[name]
            field.choices = [("", "---------"), *((record.pk, str(record)) for record in records)]


class NewEntryForm(EntryForm, AccountFields):
    """Also takes the accounts and the receipt, so that the record can be submitted as it is saved."""

    file = forms.Field()
    document_type = forms.ChoiceField(label=_("Type"), choices=DocumentType.choices, required=False)
    approve = forms.BooleanField(label=_("Approve and post"), required=False)

    def prepare(self) -> None:
        super().prepare()
        self.offer_accounts(self.actor.company)
        for name in CHOSEN:
            self.fields[name].required = False
        self.fields["file"] = FilesField(self.actor, label=_("File"), multiple=False, required=False)


class SubmitForm(ActionForm, AccountFields):
    version = IdField(required=False, widget=forms.HiddenInput)

    def prepare(self) -> None:
        company = self.actor.company
        self.offer_accounts(company)
        self.initial = {**suggested_accounts(company, self.record), "version": self.record.version}
        # A reimbursement's category is always the account that holds the debt to the employee.
        if self.record.relation_type == Relation.REIMBURSEMENT:
            del self.fields["category_account_id"], self.fields["cost_center_id"]


class ReasonForm(ActionForm):
    reason = forms.CharField(
        label=_("Reason"), max_length=limits.DESCRIPTION_LENGTH, widget=forms.Textarea({"rows": 2})
    )


class RefundForm(ActionForm):
    relation = Relation.REFUND

    amount_cents = AmountField(label=_("Amount"))
    date = DateField(label=_("Date"))

    def prepare(self) -> None:
        left = money.grouped(amount_left(self.record, self.relation), self.record.currency)
        self.initial = {"amount_cents": left, "date": max(self.actor.company.today(), self.record.date)}
        self.fields["amount_cents"].help_text = _("Up to {amount} {currency}.").format(
            amount=left, currency=self.record.currency
        )

    def clean_amount_cents(self) -> int:
        return _cents(self, "amount_cents", self.record.currency)


class ReimburseForm(RefundForm):
    relation = Relation.REIMBURSEMENT


class DocumentForm(ActionForm):
    document_type = forms.ChoiceField(label=_("Type"), choices=DocumentType.choices)
    file = forms.FileField(label=_("File"))

    def prepare(self) -> None:
        self.initial["document_type"] = next(iter(missing_documents(self.actor.company, self.record)), None)


class NoteForm(ActionForm):
    text = forms.CharField(label=_("Note"), widget=forms.Textarea({"rows": 2}))
