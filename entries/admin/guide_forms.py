"""The forms of the guided schedules. They read what was typed, and leave the rules to the guides."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.forms.fields import AmountField, DateField, IntegerField
from accounting.models import Account, Classification, CostCenter, Role
from accounting.models.chart import PROFIT_AND_LOSS
from entries.models import Frequency
from entries.recurring.cadence import MONTHS_PER_STEP
from entries.recurring.guides.allocation import CostAllocation, Share
from entries.recurring.guides.base import Guide
from entries.recurring.guides.depreciation import Depreciation, Method
from entries.recurring.guides.loan import Loan
from entries.recurring.guides.prepayment import Prepayment
from partners.models import Partner

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_BALANCE_SHEET = (Classification.ASSETS, Classification.LIABILITIES)
_FIRST_MONTH = _("Any day of it. Each entry is dated on a month's last day.")


class RecordField(forms.ModelChoiceField):
    """A choice among the company's records that meet a condition. The form fills in the company."""

    def __init__(self, model: Any, condition: Q, label: StrOrPromise, **options: Any) -> None:
        super().__init__(model.objects.none(), label=label, **options)
        self.model, self.condition = model, condition


class PercentField(AmountField):
    def to_python(self, value: Any) -> Decimal | None:
        try:
            return super().to_python(value and value.strip().rstrip("%٪"))
        except forms.ValidationError:
            raise forms.ValidationError(_("Enter a percentage, such as 6.5.")) from None


def _account(label: StrOrPromise, *classifications: str, **options: Any) -> RecordField:
    usable = Q(
        account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE, classification__in=classifications
    )
    return RecordField(Account, usable, label, **options)


def _frequency() -> forms.ChoiceField:
    choices = [(name, Frequency(name).label) for name in MONTHS_PER_STEP]
    return forms.ChoiceField(label=_("Frequency"), choices=choices, initial=Frequency.MONTHLY.value)


class GuideForm(forms.Form):
    guide_class: ClassVar[type[Guide]]
    title: ClassVar[StrOrPromise]
    introduction: ClassVar[StrOrPromise]
    rows: ClassVar[Sequence[Sequence[str]]]  # the names of the fields between the names and `auto_post`

    name = forms.CharField(label=_("Name"), max_length=limits.NAME_LENGTH)
    name_ar = forms.CharField(
        label=_("Arabic name"),
        max_length=limits.NAME_LENGTH,
        required=False,
        widget=forms.TextInput({"dir": "rtl", "lang": "ar"}),
    )
    cost_center = RecordField(CostCenter, Q(is_active=True), _("Cost centre"), required=False)
    auto_post = forms.BooleanField(
        label=_("Post automatically"),
        required=False,
        initial=True,
        help_text=_("Otherwise each run leaves a draft."),
    )

    def __init__(self, actor: Actor, data: Any = None) -> None:
        super().__init__(data)
        self.company = actor.company
        for field in self.fields.values():
            if isinstance(field, RecordField):
                field.queryset = field.model.objects.of(self.company).filter(field.condition)
        if not actor.can(Role.ACCOUNTANT):
            del self.fields["auto_post"]

    def field_rows(self) -> Iterator[list[forms.BoundField]]:
        for row in (("name", "name_ar"), *self.rows, ("auto_post",)):
            yield [self[name] for name in row if name in self.fields]

    def values(self) -> dict[str, Any]:
        given = {name: value for name, value in self.cleaned_data.items() if value is not None}
        records = {name for name in given if isinstance(self.fields[name], RecordField)}
        return {
            f"{name}_id" if name in records else name: value.pk if name in records else value
            for name, value in given.items()
        }

    def guide(self) -> Guide:
        return self.guide_class(**self.values())


class LoanForm(GuideForm):
    guide_class = Loan
    title = _("Loan")
    introduction = _(
        "Each payment is split into interest and repayment, and the last one clears what is owed."
    )
    rows = (
        ("amount", "currency", "yearly_percent", "payment"),
        ("runs", "frequency", "start_date", "received_on"),
        ("loan_account", "interest_account", "payment_account"),
        ("partner", "cost_center"),
        ("follows_balance",),
    )

    amount = AmountField(label=_("Amount"), help_text=_("What is owed before the first payment."))
    currency = forms.CharField(
        label=_("Currency"),
        max_length=3,
        required=False,
        help_text=_("Leave empty for that of the loan account."),
    )
    yearly_percent = PercentField(label=_("Interest, percent a year"))
    payment = AmountField(
        label=_("Each payment"), required=False, help_text=_("Leave empty to have it worked out.")
    )
    runs = IntegerField(label=_("Number of payments"))
    frequency = _frequency()
    start_date = DateField(label=_("First payment"))
    received_on = DateField(
        label=_("Received on"),
        required=False,
        help_text=_("With a date, the receipt of the loan is booked too. Leave it empty if that is done."),
    )
    loan_account = _account(_("Loan account"), Classification.LIABILITIES)
    interest_account = _account(_("Interest account"), Classification.EXPENSES)
    payment_account = _account(_("Paid from"), *_BALANCE_SHEET)
    partner = RecordField(Partner, Q(is_active=True), _("Lender"), required=False)
    follows_balance = forms.BooleanField(
        label=_("Take what is owed from the loan account"),
        required=False,
        help_text=_(
            "Extra repayments then lower the interest. Use this only if the account holds no other loan."
        ),
    )


class DepreciationForm(GuideForm):
    guide_class = Depreciation
    title = _("Depreciation")
    introduction = _("An asset is written down run by run. The last run leaves exactly its residual value.")
    rows = (
        ("amount", "residual_value", "method", "yearly_percent"),
        ("runs", "frequency", "start_date"),
        ("expense_account", "accumulated_account", "cost_center"),
    )

    amount = AmountField(label=_("Book value"), help_text=_("Its cost, less any depreciation so far."))
    residual_value = AmountField(label=_("Residual value"), required=False)
    method = forms.ChoiceField(label=_("Method"), choices=Method.choices, initial=Method.STRAIGHT_LINE.value)
    yearly_percent = PercentField(
        label=_("Percent a year"),
        required=False,
        help_text=_("For the reducing balance. If empty, it follows from the runs and the residual value."),
    )
    runs = IntegerField(
        label=_("Number of runs"), required=False, help_text=_("Five years are 60 monthly runs.")
    )
    frequency = _frequency()
    start_date = DateField(label=_("Month of the first entry"), help_text=_FIRST_MONTH)
    expense_account = _account(_("Expense account"), Classification.EXPENSES)
    accumulated_account = _account(_("Accumulated depreciation"), Classification.ASSETS)


class PrepaymentForm(GuideForm):
    guide_class = Prepayment
    title = _("Prepayment")
    introduction = _(
        "An amount that was paid or received in advance is spread over its days, at each month's end. "
        "Book the payment itself to the prepaid account."
    )
    rows = (("amount", "start_date", "end_date"), ("prepaid_account", "account", "cost_center"))

    amount = AmountField(label=_("Amount"))
    start_date = DateField(label=_("First day covered"))
    end_date = DateField(label=_("Last day covered"))
    prepaid_account = _account(_("Prepaid or deferred account"), *_BALANCE_SHEET)
    account = _account(_("Expense or revenue account"), *PROFIT_AND_LOSS)


class AllocationForm(GuideForm):
    guide_class = CostAllocation
    title = _("Cost allocation")
    introduction = _(
        "At each month's end, an account's movement is shared among cost centres. "
        "Give each its share as a percentage, an area or a headcount, and leave the others empty."
    )

    account = _account(_("Expense or revenue account"), *PROFIT_AND_LOSS)
    cost_center = RecordField(
        CostCenter,
        Q(is_active=True),
        _("Share the lines of"),
        required=False,
        empty_label=_("No cost centre"),
    )
    start_date = DateField(label=_("Month of the first entry"), help_text=_FIRST_MONTH)

    def __init__(self, actor: Actor, data: Any = None) -> None:
        super().__init__(actor, data)
        centers = CostCenter.objects.of(self.company).filter(is_active=True)
        self._shares = {f"share_{center.pk}": center for center in centers}
        for name, center in self._shares.items():
            self.fields[name] = PercentField(label=str(center), required=False)
        self.lacks_cost_centers = not self._shares

    @property
    def rows(self) -> Sequence[Sequence[str]]:  # type: ignore[override]
        return ("account", "cost_center", "start_date"), list(self._shares)

    def values(self) -> dict[str, Any]:
        values = super().values()
        weights = {center.pk: values.pop(name, None) for name, center in self._shares.items()}
        return {**values, "shares": [Share(pk, weight) for pk, weight in weights.items() if weight]}


FORMS: dict[str, type[GuideForm]] = {
    "loan": LoanForm,
    "depreciation": DepreciationForm,
    "prepayment": PrepaymentForm,
    "allocation": AllocationForm,
}
