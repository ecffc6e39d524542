"""The forms and tables of the cash flow statement, and of the entries behind one of its figures."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import batched, groupby
from typing import NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.links import admin_url
from accounting.models import Account, Activity, Company, JournalEntry
from accounting.money import ZERO
from accounting.presentation.accounts import named
from accounting.presentation.filters import RangeForm, RecordField
from accounting.presentation.ledger import entry_columns
from accounting.presentation.links import entry_url, ledger_url, report_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, account_columns, worded
from accounting.presentation.statements import IncomeStatementReport
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.cash_flow.splitting import Figure
from accounting.reports.cash_flow.statement import (
    EntryAmount,
    Flow,
    FlowKind,
    Method,
    cash_flow,
    entries_behind,
)
from accounting.reports.chart import ChartAccount
from accounting.reports.ledger import LINES_PER_QUERY

_EXCHANGE_EFFECT = _("Effect of exchange rates on cash")
_SECTIONS = dict(Activity.choices) | {
    Figure.EXCHANGE_EFFECT.value: _EXCHANGE_EFFECT,
    Figure.NON_CASH.value: FlowKind.NON_CASH.label,
}
_NET_CASH = {
    Activity.OPERATING: _("Net cash from operating activities"),
    Activity.INVESTING: _("Net cash from investing activities"),
    Activity.FINANCING: _("Net cash from financing activities"),
}
_WITHOUT_ACCOUNTS = (FlowKind.PROFIT, FlowKind.OPENING_PROFIT)


class CashFlowForm(RangeForm):
    method = forms.ChoiceField(label=_("Method"), choices=Method.choices, required=False)


class CashFlowReport(Report[CashFlowForm]):
    name = "cash-flow"
    title = _("Cash flow statement")
    form_class = CashFlowForm
    is_paged = False
    empty_hint = _("No cash moved on these dates.")

    def __init__(self, form: CashFlowForm) -> None:
        super().__init__(form)
        self.method = Method(form.cleaned_data["method"] or Method.DIRECT)
        self.result = cash_flow(self.company, form.dates, self.method)
        self.rows = self.result.flows
        self.warnings = list(self._warnings())

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        return [str(self.method.label), worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        rows = [row for section in Activity for row in self._section(section)]
        rows += [*self._change_of_cash(), *self._notes()]
        return [Table([*account_columns(), Column(gettext("Amount"), Kind.AMOUNT)], rows, is_statement=True)]

    def _section(self, section: Activity) -> Iterator[Row]:
        yield _heading(section.label)
        flows = [flow for flow in self.rows if flow.section == section]
        for kind, members in groupby(flows, lambda flow: flow.kind):
            if kind in _WITHOUT_ACCOUNTS:
                yield from (_figure(kind.label, flow.amount, self._profit_url(kind)) for flow in members)
            else:
                yield _heading(kind.label, Style.GROUP)
                yield from map(self._account_row, members)
        yield _figure(
            _NET_CASH[section], self.result.totals[section], self._entries_url(section), Style.SUBTOTAL
        )

    def _change_of_cash(self) -> Iterator[Row]:
        totals = self.result.totals
        change = sum((totals[section] for section in Activity), ZERO)
        yield _figure(gettext("Net increase or decrease in cash"), change, None, Style.TOTAL)
        yield _figure(_EXCHANGE_EFFECT, totals["exchange_effect"], self._entries_url(Figure.EXCHANGE_EFFECT))
        yield _figure(gettext("Cash at the start"), totals["opening_cash"], None)
        yield _figure(gettext("Cash at the end"), totals["closing_cash"], None, Style.TOTAL)

    def _notes(self) -> Iterator[Row]:
        balances = self.result.balances
        yield from self._balances(
            gettext("Cash at the start, by account"), {each.account: each.opening for each in balances}
        )
        yield from self._balances(
            gettext("Cash at the end, by account"), {each.account: each.closing for each in balances}
        )
        if self.result.non_cash:
            yield _heading(FlowKind.NON_CASH.label)
            yield from map(self._account_row, self.result.non_cash)

    def _balances(self, label: str, amounts: Mapping[ChartAccount, Decimal]) -> Iterator[Row]:
        if any(amounts.values()):
            yield _heading(label)
        for account, amount in amounts.items():
            if amount:
                links = dict.fromkeys((1, 2), ledger_url(account.id, self.form.dates))
                yield Row([account.code, account.local_name, amount], depth=1, links=links)

    def _account_row(self, flow: Flow) -> Row:
        assert flow.account
        url = self._entries_url(flow.section, kind=flow.kind.value, account_id=flow.account.id)
        return Row([flow.account.code, flow.account.local_name, flow.amount], depth=1, links={1: url, 2: url})

    def _url(self, name: str, **query: object) -> object:
        return report_url(name, **self.form.query(self.form.dates), **query)

    def _entries_url(self, section: str, **row: object) -> object:
        return self._url(CashFlowEntriesReport.name, section=str(section), **row)

    def _profit_url(self, kind: FlowKind) -> object:
        if kind == FlowKind.PROFIT:
            return self._url(IncomeStatementReport.name)
        dates = {name: day for name, day in self.form.query(self.form.dates).items() if day}
        return admin_url(JournalEntry, "changelist", entry_type__exact="opening", **dates)

    def _warnings(self) -> Iterator[str]:
        accounts = self.result.accounts
        chart = accounts.chart.accounts
        if not accounts.cash:
            yield gettext(
                "No account is marked as cash. Tick “cash or bank account” in the chart of accounts."
            )
        elif accounts.is_by_name:
            message = gettext(
                "No account is marked as cash, so these are taken by their names: {accounts}. "
                "Tick “cash or bank account” in the chart of accounts."
            )
            yield message.format(
                accounts=named([each for each in chart.values() if each.id in accounts.cash])
            )
        shown = dict.fromkeys(flow.account for flow in self.rows)
        if assumed := [each for each in shown if each and accounts.is_assumed_operating(each.id)]:
            message = gettext(
                "These accounts have no cash flow section, and are shown as operating: {accounts}. "
                "Give them or their headers one in the chart of accounts."
            )
            yield message.format(accounts=named(assumed))


def _heading(label: object, style: Style = Style.HEADING) -> Row:
    return Row(["", str(label), None], style)


def _figure(label: object, amount: Decimal, url: object, style: Style = Style.PLAIN) -> Row:
    return Row(["", str(label), amount], style, links={2: url})


class CashFlowEntriesForm(RangeForm):
    section = forms.ChoiceField(label=_("Section"), choices=list(_SECTIONS.items()), required=False)
    kind = forms.ChoiceField(
        label=_("Rows"),
        choices=[("", _("All")), *(each for each in FlowKind.choices if each[0] not in _WITHOUT_ACCOUNTS)],
        required=False,
    )
    account_id = RecordField(Account, label=_("Account"), empty_label=_("All"))


class EntryRow(NamedTuple):
    entry: JournalEntry
    amount: Decimal


class CashFlowEntriesReport(Report[CashFlowEntriesForm]):
    name = "cash-flow-entries"
    title = _("Entries of the cash flow statement")
    form_class = CashFlowEntriesForm

    def __init__(self, form: CashFlowEntriesForm) -> None:
        super().__init__(form)
        self.section = form.cleaned_data["section"] or Activity.OPERATING.value
        self.rows = entries_behind(
            self.company, form.dates, self.section, form.cleaned_data["kind"], form.chosen("account_id")
        )
        self.total = sum((row.amount for row in self.rows), ZERO)

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        kind, account = self.form.cleaned_data["kind"], self.form.cleaned_data["account_id"]
        chosen = (_SECTIONS[self.section], kind and FlowKind(kind).label, account)
        return [*dict.fromkeys(str(each) for each in chosen if each), worded(self.form.dates)]

    def with_entries(self, rows: Sequence[EntryAmount]) -> Iterator[EntryRow]:
        for batch in batched(rows, LINES_PER_QUERY, strict=False):
            entries = JournalEntry.objects.of(self.company).in_bulk(row.journal_entry_id for row in batch)
            yield from (EntryRow(entries[row.journal_entry_id], row.amount) for row in batch)

    def tables(self, part: slice = WHOLE) -> list[Table]:
        return [Table([*entry_columns(), Column(gettext("Amount"), Kind.AMOUNT)], self._rows(part))]

    def _rows(self, part: slice) -> Iterator[Row]:
        for entry, amount in self.with_entries(self.rows[part]):
            yield Row(
                [entry.date, entry.entry_number, entry.reference, entry.local_description, amount],
                links={1: entry_url(entry.pk)},
            )
        yield Row([None, "", "", gettext("Total"), self.total], Style.TOTAL)
