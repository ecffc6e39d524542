"""The grid of lines on the forms of journal entries, templates and schedules."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from accounting.forms.fields import AmountField, DateField
from accounting.language import localized
from accounting.models import Account, Company, CostCenter, JournalLine
from accounting.services.posting import LineInput
from accounting.text import western_digits

Row = dict[str, str]

HEADINGS = {
    "account_id": _("Account"),
    "description": _("Description"),
    "debit": _("Debit"),
    "credit": _("Credit"),
    "partner_id": _("Partner"),
    "cost_center_id": _("Cost centre"),
    "description_ar": _("Arabic description"),
    "currency": _("Currency"),
    "exchange_rate": _("Rate"),
    "due_date": _("Due date"),
    "settles": _("Settles"),
}
_ON_REQUEST = ("description_ar", "currency", "exchange_rate", "due_date", "settles")
_READERS: dict[str, forms.Field] = {
    "debit": AmountField(),
    "credit": AmountField(),
    "exchange_rate": AmountField(),
    "due_date": DateField(),
}


class Directory:
    """Finds the record that a user typed into the grid.

    The text may be a suggested label, a code, the English or Arabic name, or a part that only one record has.
    """

    def __init__(self, records: QuerySet[Any], **offered: str | bool) -> None:
        self.records, self.offered = records, offered

    @cached_property
    def _rows(self) -> list[tuple[int, str, str, str]]:
        return list(self.records.values_list("pk", "code", "name", "name_ar"))

    @cached_property
    def labels(self) -> dict[int, str]:
        labels = {pk: " · ".join(filter(None, (code, localized(*names)))) for pk, code, *names in self._rows}
        uses = Counter(labels.values())
        return {pk: label if uses[label] == 1 else f"{label} #{pk}" for pk, label in labels.items()}

    @cached_property
    def _offered_rows(self) -> list[tuple[int, str, str, str]]:
        usable = set(self.records.filter(**self.offered).values_list("pk", flat=True))
        return [row for row in self._rows if row[0] in usable]

    @cached_property
    def _by_label(self) -> dict[str, int]:
        codes = {code: pk for pk, code, *_names in self._rows if code}
        return codes | {label: pk for pk, label in self.labels.items()}

    def suggestions(self) -> list[tuple[str, str]]:
        """Each selectable record's label and its name in the other language. The browser searches both."""
        return [(self.labels[pk], localized(arabic, name)) for pk, _code, name, arabic in self._offered_rows]

    def find(self, text: str) -> int:
        if found := self._by_label.get(text) or self._by_label.get(western_digits(text)):
            return found
        wanted = text.casefold()
        names = {pk: [each.casefold() for each in texts] for pk, *texts in self._offered_rows}
        matches = [pk for pk in names if wanted in names[pk]] or [
            pk for pk in names if any(wanted in name for name in names[pk])
        ]
        if len(matches) == 1:
            return matches[0]
        message = (
            gettext("“{text}” fits several. Choose one.") if matches else gettext("“{text}” was not found.")
        )
        raise ValidationError(message.format(text=text))


class LinesWidget(forms.Widget):
    template_name = "accounting/widgets/lines.html"
    use_fieldset = True

    class Media:
        js = ["moonledger/lines.js"]

    def __init__(self, company: Company, columns: Sequence[str]) -> None:
        super().__init__()
        self.currency = company.currency
        self.columns = [name for name in HEADINGS if name in columns]
        partner: Any = JournalLine.partner.field.related_model
        self.directories = {
            "account_id": Directory(Account.objects.of(company), account_type="detail", status="active"),
            "partner_id": Directory(partner.objects.of(company)),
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
        columns = [
            {"name": column, "heading": HEADINGS[column], "on_request": column in _ON_REQUEST}
            for column in self.columns
        ]
        return {
            "name": name,
            "columns": columns,
            "rows": [
                [(column, row.get(str(column["name"]), "")) for column in columns]
                for row in rows + [{}] * max(4 - len(rows), 1)
            ],
            "shows_all": any(row.get(column) for row in rows for column in _ON_REQUEST),
            "suggestions": {column: found.suggestions() for column, found in self.directories.items()},
            "currency": self.currency,
            "places": money.PLACES[self.currency],
        }

    def as_typed(self, line: LineInput) -> Row:
        currency = line.currency or self.currency
        if currency == self.currency:
            line = line._replace(currency="", exchange_rate=None)
        return {column: self._text(column, getattr(line, column), currency) for column in self.columns}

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

    def __init__(self, company: Company, columns: Sequence[str], initial: Sequence[LineInput] = ()) -> None:
        super().__init__(
            widget=LinesWidget(company, columns), initial=initial, required=False, label=_("Lines")
        )

    def clean(self, value: list[Row]) -> list[LineInput]:
        lines, problems = [], []
        for index, row in enumerate(value):
            values = {}
            for column, text in row.items():
                try:
                    if text or column == "account_id":
                        values[column] = self._read(column, text)
                except ValidationError as error:
                    problem = Problem(
                        column, "{heading}: {text}", heading=HEADINGS[column], text=error.messages[0]
                    )
                    problems.append(str(problem.on_line(index)))
            lines.append(values)
        if problems:
            raise ValidationError(problems)
        return [LineInput(**values) for values in lines]

    def has_changed(self, initial: Any, data: Any) -> bool:
        return True

    def _read(self, column: str, text: str) -> Any:
        if not text:
            raise ValidationError(self.error_messages["required"])
        if column in self.widget.directories:
            return self.widget.directories[column].find(text)
        return _READERS[column].clean(text) if column in _READERS else text
