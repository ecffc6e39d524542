"""Lays out one section of a statement as rows: its accounts under their headers, with subtotals."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext

from accounting.presentation.links import ledger_url
from accounting.presentation.table import Row, Style
from accounting.reports.statements import Amounts, Line, Statement
from accounting.reports.trial_balance import Level


def total_row(label: str, amounts: Amounts, style: Style = Style.TOTAL, depth: int = 0) -> Row:
    return Row(["", label, *amounts], style, depth)


def subtotal_row(name: object, amounts: Amounts, depth: int) -> Row:
    return total_row(gettext("Total: {name}").format(name=name), amounts, Style.SUBTOTAL, depth)


class StatementRows(NamedTuple):
    statement: Statement
    level: str
    main_column: int  # the column whose dates an account's name links to

    def heading(self, label: object, style: Style = Style.HEADING) -> Row:
        return Row(["", str(label), *self._blanks], style)

    def of_classification(self, lines: Sequence[Line]) -> Iterator[Row]:
        """A top-level header over all the lines is left out, since it would repeat the section's name and total."""
        return self._rows(lines, 0, hides_any_whole=False)

    def of_group(self, label: object, lines: Sequence[Line], style: Style) -> Iterator[Row]:
        """A statement group with its heading and total, unless it is empty. No header repeats them."""
        if lines:
            yield self.heading(label, style)
            yield from self._rows(lines, 1, hides_any_whole=self.level != Level.HEADER)
            yield subtotal_row(label, self.statement.sum(lines), 0)

    @property
    def _blanks(self) -> list[None]:
        return [None] * len(self.statement.spans)

    def _rows(self, lines: Sequence[Line], depth: int, *, hides_any_whole: bool) -> Iterator[Row]:
        statement, chart = self.statement, self.statement.chart
        overdrafts = [line for line in lines if statement.is_overdraft(line)]
        lines = [line for line in lines if not statement.is_overdraft(line)]
        shown = {
            pk
            for pk, under in statement.under_headers(lines).items()
            if len(under) < len(lines) or (chart[pk].parent_id and not hides_any_whole)
        }
        if self.level == Level.HEADER:
            lines = self._summed_into(shown, lines)
            shown &= {pk for line in lines for pk in chart.lineage(line.account.parent_id)}
        yield from self._tree(lines, set() if self.level == Level.DETAIL else shown, depth)
        for line in overdrafts:
            yield self._line(line, depth, gettext("Overdraft: {name}").format(name=line.account.local_name))

    def _summed_into(self, headers: set[int], lines: Sequence[Line]) -> list[Line]:
        """One line for each of these headers. An account under none of them stays, so that the rows add up."""
        members = defaultdict(list)
        for line in lines:
            account = line.account
            is_summed = account.parent_id in headers and not account.is_header
            members[account.parent_id if is_summed and account.parent_id else account.id].append(line)
        return [Line(self.statement.chart[pk], self.statement.sum(own)) for pk, own in members.items()]

    def _tree(self, lines: Sequence[Line], headers: set[int], depth: int) -> Iterator[Row]:
        chart, under = self.statement.chart, self.statement.under_headers(lines)
        own = {line.account.id: line for line in lines}
        opened: list[int] = []

        def sums_outside(pk: int | None) -> Iterator[Row]:
            while opened and opened[-1] not in chart.lineage(pk):
                closed = opened.pop()
                yield subtotal_row(
                    chart[closed].local_name, self.statement.sum(under[closed]), depth + len(opened)
                )

        for account, _depth in chart.walk():
            if account.id in headers or account.id in own:
                yield from sums_outside(account.id)
            if account.id in headers:
                yield Row([account.code, account.local_name, *self._blanks], Style.GROUP, depth + len(opened))
                opened.append(account.id)
            if account.id in own:
                yield self._line(own[account.id], depth + len(opened), account.local_name)
        yield from sums_outside(None)

    def _line(self, line: Line, depth: int, name: str) -> Row:
        links = {
            column: ledger_url(line.account.id, span.dates, span.cost_center_id or None)
            for column, span in enumerate(self.statement.spans, 2)
        }
        links[1] = links[2 + self.main_column]
        return Row(
            [line.account.code, name, *(amount or None for amount in line.amounts)], depth=depth, links=links
        )
