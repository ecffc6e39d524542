"""Loads partners. A partner that is already there keeps its details, and gains those that it lacks."""

import re
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal
from accounting.text import western_digits
from entries.imports.cells.flags import read_flag
from entries.imports.cells.names import AMBIGUOUS, folded, keyword, keywords
from entries.imports.chart.rows import has_balances, with_plain_codes
from entries.imports.columns import total_rows
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import one_of, read_cell, read_identifier
from entries.imports.layouts import column_of
from entries.imports.lists.partner_layout import KIND_WORDS
from entries.imports.opening.item_layout import CUSTOMER_HEADINGS, VENDOR_HEADINGS
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt
from entries.imports.tables import Row
from partners.models import Partner
from partners.services import partners

_TEXTS = ("name", "code", "name_ar", "email", "phone", "tax_number")
# These count as blank, since a partner that an entry created has them.
_UNSET = ("", 0, Partner.Kind.BUSINESS)
_DAYS = re.compile(r"(?:net ?|n|صافي )?(\d{1,4})(?:[.٫]0+)?(?: ?(?:days?|d|يوم|يوما|يوماً|أيام))?(?: net)?")
_AT_ONCE = keywords(
    "due on receipt, due upon receipt, immediate payment, immediate, cash, cod, prepaid, نقدا, فوري"
)
_NOT_DAYS = _("“{text}” is not a number of days, such as 30.")
_TERMS_LEFT_OUT = _("The payment terms “{text}” are not a number of days, and are left out.")
_DIFFERS = _("{partner} is already there, and keeps “{stored}” where the file has “{given}”.")
_TWICE = _(
    "This partner is also in row {row}, with other details. If they are two, give each a code of its own."
)
_BALANCES = _("The file's balances are not imported with its partners. Import them as open items.")
_read_kind = one_of(KIND_WORDS)


def load(actor: Actor, table: Table, options: Options, outcome: Outcome) -> None:
    rows = [(row, table.record(row)) for row in table]
    records = []
    for at, (row, record) in enumerate(rows):
        if _is_note(row, record, is_last=at >= len(rows) - 3):
            outcome.counts[Count.ROWS_SKIPPED] += 1
        else:
            table.check(row, record)
            records.append(record)
    with_plain_codes(table, records, ("code", "tax_number", "phone"))
    if has_balances(records):
        outcome.warn("balances_left_out", Problem("", _BALANCES))
    loader = _Loader(actor, table, outcome)
    for done, record in enumerate(records):
        if outcome.is_full:
            return
        loader.load(record)
        outcome.show_progress(done, len(records))
    if not records and not outcome.problems:
        outcome.refuse(None, Problem("", _("The file has no partners.")))


def _is_note(row: Row, record: Record, *, is_last: bool) -> bool:
    first, *others = filter(None, row.cells)
    return total_rows.is_bare_total(first) or (is_last and not others and total_rows.is_footer(first))


class _Loader:
    def __init__(self, actor: Actor, table: Table, outcome: Outcome) -> None:
        self._actor, self._table, self._outcome = actor, table, outcome
        heading = keyword(table.heading("name"))
        kinds = {Partner.Kind.CUSTOMER: CUSTOMER_HEADINGS, Partner.Kind.VENDOR: VENDOR_HEADINGS}
        self._usual_kind = next((kind for kind, listed in kinds.items() if heading in keywords(listed)), None)
        self._by_code: dict[str, Partner] = {}
        self._by_name: dict[str, dict[int, Partner]] = {}
        self._rows: dict[int, int] = {}  # the first row of each partner
        for partner in Partner.objects.of(actor.company):
            self._index(partner)

    def _index(self, partner: Partner) -> None:
        self._by_code[partner.code] = partner
        for name in filter(None, (partner.name, partner.name_ar)):
            self._by_name.setdefault(folded(name), {})[partner.pk] = partner

    def load(self, record: Record) -> None:
        values = self._values(record)
        try:
            if "name" in values and (known := self._known(values)):
                partner = self._complete(known, values, record.row)
            elif "name" in values:
                partner = partners.save(self._actor, values)
                self._outcome.created += 1
            else:
                return
        except Refusal as refused:
            for problem in refused.problems:
                self._outcome.refuse(record.row, problem)
        else:
            self._rows.setdefault(partner.pk, record.row)
            self._index(partner)

    def _values(self, record: Record) -> dict[str, Any]:
        outcome = self._outcome
        read_cell(record, "name", str, outcome, required=True)
        values: dict[str, Any] = {
            column: read_cell(record, column, read_identifier, outcome) for column in _TEXTS
        }
        values["phone"] = values["phone"] or record.text("mobile")
        parts = (text for key, text in record.cells.items() if column_of(key) == "address")
        values["address"] = "\n".join(part for part in parts if part and part != values["name"])
        values["kind"] = read_cell(record, "kind", _read_kind, outcome) or self._flagged_kind(record)
        values["payment_terms_days"] = read_cell(record, "payment_terms_days", self._days, outcome)
        return {name: value for name, value in values.items() if value}

    def _flagged_kind(self, record: Record) -> str | None:
        def says(column: str) -> bool:
            text = record.text(column)
            # Odoo counts a partner's invoices, where other programs say yes or no.
            return text.lstrip("0").isdigit() or bool(read_cell(record, column, read_flag, self._outcome))

        is_customer, is_vendor = says("is_customer"), says("is_vendor")
        if is_customer == is_vendor:
            return self._usual_kind
        return Partner.Kind.CUSTOMER if is_customer else Partner.Kind.VENDOR

    def _days(self, text: str) -> int:
        if found := _DAYS.fullmatch(folded(western_digits(text))):
            return int(found[1])
        if keyword(text) in _AT_ONCE:
            return 0
        if "day" in keyword(self._table.heading("payment_terms_days")):
            raise refusal("", _NOT_DAYS, text=excerpt(text))
        self._outcome.warn_once("terms_left_out", text, Problem("", _TERMS_LEFT_OUT, text=excerpt(text)))
        return 0

    def _known(self, values: dict[str, Any]) -> Partner | None:
        """A row with a new code is a new partner, unless one of its name has no code yet."""
        code = values.get("code")
        if code and (partner := self._by_code.get(code)):
            return partner
        named = [
            each
            for each in self._by_name.get(folded(values["name"]), {}).values()
            if not (code and each.code)
        ]
        if len(named) > 1:
            raise refusal("name", AMBIGUOUS, kind=Partner._meta.verbose_name, name=excerpt(values["name"]))
        return named[0] if named else None

    def _complete(self, partner: Partner, values: dict[str, Any], row: int) -> Partner:
        lacking = {name: value for name, value in values.items() if getattr(partner, name) in _UNSET}
        names = {folded(partner.name), folded(partner.name_ar)}
        differing = [
            name
            for name in values.keys() - lacking.keys() - {"kind"}
            if folded(str(values[name]))
            not in (names if name == "name" else {folded(str(getattr(partner, name)))})
        ]
        for name in sorted(differing)[:1]:
            if partner.pk in self._rows:
                raise refusal(name, _TWICE, row=self._rows[partner.pk])
            shown = {"stored": excerpt(str(getattr(partner, name))), "given": excerpt(str(values[name]))}
            if name == "name":  # Its code belongs to someone else, who must not get this row's details.
                raise refusal(
                    "code",
                    _("The code {code} already belongs to “{name}”."),
                    code=partner.code,
                    name=partner.name,
                )
            self._outcome.warn("partner_differs", Problem("", _DIFFERS, partner=partner, **shown), row)
        self._outcome.counts[Count.PARTNERS_COMPLETED if lacking else Count.PARTNERS_KEPT] += 1
        return partners.save(self._actor, lacking, partner.pk) if lacking else partner
