"""The forms and tables of the trial balance and the account balances report."""

from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.forms.fields import DateField
from accounting.models import Company, FiscalYear
from accounting.presentation.filters import (
    EitherField,
    FlagField,
    IdsField,
    RangeForm,
    RecordField,
    ReportForm,
)
from accounting.presentation.links import ledger_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, account_columns, amount_columns, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import AccountRow, Level, balances, trial_balance


class TrialBalanceForm(RangeForm):
    fiscal_year_id = RecordField(FiscalYear, label=_("Fiscal year"), widget=forms.HiddenInput)
    level = forms.ChoiceField(label=_("Level"), choices=Level.choices, required=False)
    include_closing = EitherField(
        label=_("Closing entries"), true=_("Included"), false=_("Excluded"), default=True
    )
    fold_earlier_years = EitherField(
        label=_("Profit of earlier years"), true=_("In retained earnings"), false=_("As booked")
    )
    include_zero_balances = FlagField(label=_("Include zero balances"))

    @property
    def dates(self) -> Dates:
        given, year = super().dates, self.cleaned_data.get("fiscal_year_id")
        return Dates(given.start or year.start_date, given.end or year.end_date) if year else given


class TrialBalanceReport(Report[TrialBalanceForm]):
    name = "trial-balance"
    title = _("Trial balance")
    form_class = TrialBalanceForm
    page_options = {"include_closing": "false", "fold_earlier_years": "true"}

    def __init__(self, form: TrialBalanceForm) -> None:
        super().__init__(form)
        self.level = form.cleaned_data["level"] or Level.DETAIL
        self.result = trial_balance(
            self.company,
            form.dates,
            level=self.level,
            include_zero_balances=form.cleaned_data["include_zero_balances"],
            include_closing=form.cleaned_data["include_closing"],
            fold_earlier_years=form.cleaned_data["fold_earlier_years"],
        )
        self.rows = self.result.rows
        self.warnings = [warning.message for warning in self.result.warnings]
        if profit := self.result.folded_profit:
            message = gettext(
                "Retained earnings include {amount} from earlier years that are not closed. "
                "The ledgers still show it on the revenue and expense accounts."
            )
            self.warnings.append(message.format(amount=money.bracketed(profit, self.currency)))

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        before = [] if self.form.cleaned_data["include_closing"] else [gettext("Before closing")]
        return [*before, worded(self.result.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        groups = (
            gettext("Opening balance"),
            gettext("Period movement"),
            pgettext("trial balance", "Closing balance"),
        )
        sides = gettext("Debit"), gettext("Credit")
        columns = account_columns() + [Column(side, Kind.AMOUNT, group) for group in groups for side in sides]
        total = Row(["", gettext("Total"), *self.result.totals], Style.TOTAL)
        return [Table(columns, [*map(self._row, self.rows[part]), total])]

    def _row(self, row: AccountRow) -> Row:
        account = row.account
        return Row(
            [account.code, account.local_name, *(amount or None for amount in row.columns)],
            Style.HEADING if account.is_header and self.level == Level.ALL else Style.PLAIN,
            row.depth,
            dict.fromkeys(range(1, 8), ledger_url(account.id, self.result.dates)) if account.id else None,
        )


class BalancesForm(ReportForm):
    account_ids = IdsField(
        required=False, help_text=_("Separated by commas. Leave out for all detail accounts.")
    )
    as_of_date = DateField(label=_("As at"), required=False)


class BalancesReport(Report[BalancesForm]):
    name = "account-balances"
    title = _("Account balances")
    form_class = BalancesForm

    def __init__(self, form: BalancesForm) -> None:
        super().__init__(form)
        self.as_of = form.cleaned_data["as_of_date"]
        self.rows = balances(self.company, form.cleaned_data["account_ids"], self.as_of)

    @property
    def subtitles(self) -> list[str]:
        return [worded(Dates(None, self.as_of))]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        rows = [
            Row(
                [
                    row.account.code,
                    row.account.local_name,
                    row.movement.total_debit,
                    row.movement.total_credit,
                    row.balance,
                ]
            )
            for row in self.rows[part]
        ]
        return [Table(account_columns() + amount_columns(), rows)]
