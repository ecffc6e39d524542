"""The grid of lines on the forms of journal entries, templates and schedules."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import Problem
from accounting.forms.directory import Directory, Suggestion, partner_directory
from accounting.forms.fields import AmountField, DateField
from accounting.models import Account, Company, CostCenter
from accounting.reports.currencies import rated_currencies
from accounting.services.posting import LineInput
from accounting.services.posting.given_amounts import Figures

Row = dict[str, str]
GivenAmounts = Mapping[Figures, Sequence[Decimal]]

HEADINGS = {
    "account_id": _("Account"),
    "description": _("Description"),
    "currency": _("Currency"),
    "debit": _("Debit"),
    "credit": _("Credit"),
    "partner_id": _("Partner"),
    "cost_center_id": _("Cost centre"),
    "exchange_rate": _("Rate"),
    "settles": _("Settles"),
    "reference": _("Reference"),
    "document_date": _("Document date"),
    "due_date": _("Due date"),
    "description_ar": _("Arabic description"),
}
# These go in a second row under their line, which shows only the groups that the line needs.
_GROUPS = {
    "exchange_rate": "conversion",
    **dict.fromkeys(("settles", "reference", "document_date", "due_date"), "item"),
    "description_ar": "wording",
}
_READERS: dict[str, forms.Field] = {
    "debit": AmountField(),
    "credit": AmountField(),
    "exchange_rate": AmountField(),
    "document_date": DateField(),
    "due_date": DateField(),
}


def register_open_items(url_name: str) -> None:
    """Name the view that lists the items which a line can settle. An app calls this in its `registration`.

    The view gets `partner_id`, the account's `control`, and perhaps the `column` of the line's amount and a
    `search`. It answers `{items, has_more}`. An item has `name`, `entry_number`, `date`, `amount`, `currency`,
    `is_debt`, the text for `settles`, and the `column` of a line that pays it.
    """
    LinesWidget.open_items_view = url_name


def register_new_partner(url_name: str) -> None:
    """Name the view that adds a partner from within the grid. An app calls this in its `registration`.

    The view answers with the form for a dialog, which starts with the `name` in the query. Once that form is
    saved, it answers 201 with `{label}`, the text for the line's field.
    """
    LinesWidget.new_partner_view = url_name


class LinesWidget(forms.Widget):
    template_name = "accounting/widgets/lines.html"
    use_fieldset = True
    open_items_view = new_partner_view = ""
    headings, groups = HEADINGS, _GROUPS

    class Media:
        js = [forms.Script(f"moonledger/{name}.js", type="module") for name in ("lines", "dates")]

    def __init__(self, company: Company, columns: Sequence[str], given: GivenAmounts | None = None) -> None:
        super().__init__()
        self.company, self.currency, self.given = company, company.currency, given or {}
        self.columns = [name for name in self.headings if name in columns]
        self.directories = {
            "account_id": Directory(
                Account.objects.of(company), ("control", "currency"), account_type="detail", status="active"
            ),
            "partner_id": partner_directory(company),
            "cost_center_id": Directory(CostCenter.objects.of(company), is_active=True),
        }

    def value_from_datadict(self, data: Mapping[str, Any], files: object, name: str) -> list[Row]:
        """Read the rows, dropping blank ones so that a problem's line number matches the redisplayed grid."""
        pattern = re.compile(rf"{name}-(\d{{1,6}})-account_id")
        numbers = [match[1] for key in data if (match := pattern.fullmatch(key))]
        rows = (
            {column: data.get(f"{name}-{n}-{column}", "").strip() for column in self.columns} for n in numbers
        )
        return [row for row in rows if any(row.values())]

    def get_context(self, name: str, value: Iterable[Row | LineInput] | None, attrs: Any) -> dict[str, Any]:
        rows = [row if isinstance(row, dict) else self.as_typed(row) for row in value or ()]
        # There may be thousands of partners, so the page asks for them as the user types.
        suggestions = {
            column: found.suggestions()
            for column, found in self.directories.items()
            if column != "partner_id"
        }
        if "currency" in self.columns:
            suggestions["currency"] = [Suggestion(code, "", {}) for code in rated_currencies(self.company)]
        columns = [
            {
                "name": column,
                "heading": self.headings[column],
                "group": self.groups.get(column),
                "has_picker": column in self.directories,
                "is_number": isinstance(_READERS.get(column), AmountField),
                "is_date": isinstance(_READERS.get(column), DateField),
            }
            for column in self.columns
        ]
        cells = [column for column in columns if not column["group"]]
        details = [column for column in columns if column["group"]]
        return {
            "name": name,
            "columns": cells,
            "columns_before_debit": self.columns.index("debit"),
            "columns_after_credit": len(cells) - self.columns.index("credit") - 1,
            "rows": [
                [[(column, row.get(str(column["name"]), "")) for column in part] for part in (cells, details)]
                for row in rows + [{}] * max(4 - len(rows), 1)
            ],
            "suggestions": suggestions,
            "open_items_url": "settles" in self.columns
            and self.open_items_view
            and reverse(self.open_items_view),
            "new_partner_url": self.new_partner_view and reverse(self.new_partner_view),
            "most_suggestions": limits.SUGGESTIONS_SHOWN,
            "currency": self.currency,
            "places": json.dumps(money.PLACES),
            "given": json.dumps(self._given_as_text()),
        }

    def _given_as_text(self) -> list[dict[str, Any]]:
        return [
            {
                "debit": money.plain(figures.debit),
                "credit": money.plain(figures.credit),
                "currency": figures.currency,
                "rate": money.plain_rate(figures.exchange_rate or money.ONE),
                "amounts": [money.plain(amount) for amount in amounts],
            }
            for figures, amounts in self.given.items()
        ]

    def as_typed(self, line: LineInput) -> Row:
        currency, values = line.currency or self.currency, line._asdict()
        if currency == self.currency:
            values |= {"currency": "", "exchange_rate": None}
        return {column: self._text(column, values[column], currency) for column in self.columns}

    def _text(self, column: str, value: Any, currency: str) -> str:
        if not value:
            return ""
        if column in self.directories:
            return self.directories[column].labels[value]
        if isinstance(value, Decimal):
            return money.plain_rate(value) if column == "exchange_rate" else money.grouped(value, currency)
        return str(value)


class LinesField(forms.Field):
    """Cleans to a list of LineInput. The service checks whether the lines form a valid entry."""

    widget: LinesWidget
    widget_class = LinesWidget

    def __init__(
        self,
        company: Company,
        columns: Sequence[str],
        initial: Sequence[Any] = (),
        given: GivenAmounts | None = None,
    ) -> None:
        """`given` holds the base amounts that the service will keep, so that the page shows the same."""
        super().__init__(
            widget=self.widget_class(company, columns, given),
            initial=initial,
            required=False,
            label=_("Lines"),
        )

    def clean(self, value: list[Row]) -> list[Any]:
        lines, problems = [], []
        for index, row in enumerate(value):
            values = {}
            for column, text in row.items():
                try:
                    if text or column == "account_id":
                        values[column] = self.read(column, text)
                except ValidationError as error:
                    problem = Problem(
                        column,
                        "{heading}: {text}",
                        heading=self.widget.headings[column],
                        text=error.messages[0],
                    )
                    problems.append(str(problem.on_line(index)))
            try:
                lines.append(None if problems else self.line(values))
            except ValidationError as error:
                problems.append(str(Problem("lines", error.messages[0]).on_line(index)))
        if problems:
            raise ValidationError(problems)
        return lines

    def line(self, values: dict[str, Any]) -> Any:
        return LineInput(**values)

    def has_changed(self, initial: Any, data: Any) -> bool:
        return True

    def read(self, column: str, text: str) -> Any:
        if not text:
            raise ValidationError(self.error_messages["required"])
        if column in self.widget.directories:
            return self.widget.directories[column].find(text)
        return _READERS[column].clean(text) if column in _READERS else text
