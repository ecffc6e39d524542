"""Reading the records of one entry as what the posting service takes."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Account, Control, CostCenter, EntrySource, EntryType
from accounting.money import ZERO
from accounting.services.chart import cost_centers
from accounting.services.posting import EntryInput, LineInput
from accounting.services.records import RecordService
from entries.imports.columns import Record
from entries.imports.names import NAMING, Directory
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt
from entries.imports.values import Days, Numbers, one_of, read_cell
from partners.models import Partner
from partners.services import partners

AMOUNT_COLUMNS = ("debit", "credit", "amount")
# Of a partner or cost centre that is new, in columns such as partner_code.
PARTNER_DETAILS = ("code", "name_ar", "kind", "payment_terms_days", "tax_number")
COST_CENTER_DETAILS = ("name", "name_ar")

# Stand-ins for what could not be read. With them the service still checks the rest of the entry.
NO_ACCOUNT = 0
NO_DATE = date.min

_SPARE_UNITS = 10  # of rounding that a last refund may take over from the earlier ones
_TYPES = [EntryType.STANDARD.value, EntryType.OPENING.value, EntryType.CLOSING.value, EntryType.NETTING.value]
_PARTNER_KINDS = {Control.RECEIVABLE.value: Partner.Kind.CUSTOMER, Control.PAYABLE.value: Partner.Kind.VENDOR}


class Entry(NamedTuple):
    key: str
    first_row: int
    line_rows: list[int]
    dropped_row: int | None  # its first zero line, which may be an amount left out by mistake
    reverses: str  # the key of another entry
    content: EntryInput


class EntryReader:
    def __init__(self, actor: Actor, options: Options, outcome: Outcome) -> None:
        company = actor.company
        self.rows_read = 0
        self._actor = actor
        self._post = options.post
        self._outcome = outcome
        self._numbers = Numbers(options.decimal_mark, money.PLACES[company.currency])
        days = Days(options.date_order)
        self._observe_day = days.observe
        self._read_day = lru_cache(4096)(days.read)
        self._heading_readers: dict[str, Callable[[str], Any]] = {
            "date": self._read_day,
            "type": one_of(_TYPES),
            "reference": str,
            "description_ar": str,
            "reverses": str,
        }
        accounts = Account.objects.of(company)
        self._accounts = Directory(Account, accounts.values_list(*NAMING))
        self._controls = dict(accounts.exclude(control="").values_list("pk", "control"))
        self._cost_centers = Directory(CostCenter, CostCenter.objects.of(company).values_list(*NAMING))
        self._partners = Directory(Partner, Partner.objects.of(company).values_list(*NAMING))

    def observe(self, record: Record) -> Record:
        for column in (*AMOUNT_COLUMNS, "exchange_rate"):
            if text := record.cells.get(column):
                self._numbers.observe(text)
        for column in ("date", "due_date"):
            if text := record.cells.get(column):
                self._observe_day(text)
        return record

    def entry(self, records: Iterator[Record]) -> Entry | None:
        """None if nothing is left of it to record."""
        first = next(records)
        heading: dict[str, Any] = {}
        description = ""
        lines: dict[int, LineInput] = {}
        dropped_row = None
        key = first.text("entry")
        for record in chain([first], records):
            self.rows_read += 1
            description = description or record.text("description")
            if read_cell(record, "entry", str, self._outcome, required=True):
                self._read_heading(record, heading, is_first=record is first)
                if line := self._line(record, description):
                    lines[record.row] = line
                else:
                    dropped_row = dropped_row or record.row
            if len(lines) > limits.LINES_PER_ENTRY or (self._outcome.is_full and not key):
                break
        if not lines:
            self._outcome.counts[Count.ZERO_ENTRIES_DROPPED] += 1
            return None
        self._check_base_amounts(lines)
        content = EntryInput(
            date=heading.get("date", NO_DATE),
            lines=list(lines.values()),
            entry_type=heading.get("type", EntryType.STANDARD),
            reference=heading.get("reference", "" if "reference" in first.cells else key),
            description=description,
            description_ar=heading.get("description_ar", ""),
            post=self._post,
            source=EntrySource.IMPORT,
        )
        return Entry(key, first.row, list(lines), dropped_row, heading.get("reverses", ""), content)

    def _read_heading(self, record: Record, heading: dict[str, Any], *, is_first: bool) -> None:
        """What the whole entry shares may be repeated on its rows or left blank, but not contradicted."""
        for column, read in self._heading_readers.items():
            value = read_cell(record, column, read, self._outcome, required=is_first and column == "date")
            if value is not None and heading.setdefault(column, value) != value:
                message = _(
                    "An earlier row of this entry has “{earlier}”. If they are separate entries, number them "
                    "apart, or make this column a part of entry in the option columns."
                )
                problem = Problem(column, message, earlier=excerpt(str(heading[column])))
                self._outcome.refuse(record.row, problem)

    def _line(self, record: Record, entry_description: str) -> LineInput | None:
        """None for a zero line."""
        outcome = self._outcome
        debit, credit = self._sides(record)
        if not debit and not credit and record.row not in outcome.bad_rows:
            outcome.counts[Count.ZERO_LINES_DROPPED] += 1
            return None
        account_id = read_cell(record, "account", self._accounts.get, outcome, required=True) or NO_ACCOUNT
        description = record.text("description")
        rate = read_cell(record, "exchange_rate", self._numbers.read, outcome)
        base_column = "base_debit" if debit else "base_credit"
        return LineInput(
            account_id=account_id,
            debit=debit,
            credit=credit,
            currency=record.text("currency"),
            exchange_rate=rate,
            description=" · ".join(
                filter(None, ["" if description == entry_description else description, record.text("memo")])
            ),
            description_ar=record.text("memo_ar"),
            cost_center_id=read_cell(record, "cost_center", lambda _text: self._cost_center(record), outcome),
            partner_id=read_cell(
                record,
                "partner" if record.text("partner") else "partner_code",
                lambda _text: self._partner(record, account_id),
                outcome,
            ),
            due_date=read_cell(record, "due_date", self._read_day, outcome),
            settles=record.text("settles"),
            base_amount=read_cell(record, base_column, self._numbers.read, outcome) if rate else None,
        )

    def _check_base_amounts(self, lines: dict[int, LineInput]) -> None:
        """A base amount may hold its entry's rounding, but may not contradict its rate."""
        slack = money.from_minor(len(lines) + _SPARE_UNITS, self._actor.company.currency)
        for row, line in lines.items():
            if line.base_amount is None or not line.exchange_rate or row in self._outcome.bad_rows:
                continue
            if abs(line.base_amount - (line.debit + line.credit) * line.exchange_rate) > slack:
                message = _("This is not the line's amount at its rate. Correct it, or leave it blank.")
                self._outcome.refuse(row, Problem("base_debit" if line.debit else "base_credit", message))
                lines[row] = line._replace(base_amount=None)

    def _sides(self, record: Record) -> tuple[Decimal, Decimal]:
        """Zero on both sides if an amount is wrong, which keeps the entry from also being called unbalanced."""
        known = len(self._outcome.problems)
        debit, credit, amount = (
            read_cell(record, column, self._numbers.read, self._outcome) or ZERO for column in AMOUNT_COLUMNS
        )
        if amount and (debit or credit) and amount not in (debit, credit, credit.copy_negate()):
            message = _("The amount differs from this row's debit or credit. Keep one or the other.")
            self._outcome.refuse(record.row, Problem("amount", message))
        if len(self._outcome.problems) > known:
            return ZERO, ZERO
        if debit or credit:
            return debit, credit
        return (amount, ZERO) if amount > 0 else (ZERO, amount.copy_abs())

    def _partner(self, record: Record, account_id: int) -> int | None:
        name, code = record.text("partner"), record.text("partner_code")
        if pk := self._partners.with_code(code) if code else self._partners.find(name):
            return pk
        kind = _PARTNER_KINDS.get(self._controls.get(account_id, ""), Partner.Kind.BUSINESS)
        if partner := self._create(partners, record, "partner", PARTNER_DETAILS, name=name, kind=kind):
            self._partners.add(partner.pk, code, name, partner.name_ar)
            self._outcome.counts[Count.PARTNERS_CREATED] += 1
        return partner and partner.pk

    def _cost_center(self, record: Record) -> int | None:
        """Only one that the row also gives a name is created: another may be a typing error."""
        code = record.text("cost_center")
        if not record.text("cost_center_name"):
            return self._cost_centers.get(code)
        if pk := self._cost_centers.with_code(code):
            return pk
        if center := self._create(cost_centers, record, "cost_center", COST_CENTER_DETAILS, code=code):
            self._cost_centers.add(center.pk, code, center.name, center.name_ar)
            self._outcome.counts[Count.COST_CENTERS_CREATED] += 1
        return center and center.pk

    def _create(
        self,
        service: RecordService[Any],
        record: Record,
        column: str,
        details: tuple[str, ...],
        **values: str,
    ) -> Any:
        given = {name: text for name in details if (text := record.text(f"{column}_{name}"))}
        try:
            return service.save(self._actor, values | given)
        except Refusal as refused:
            for problem in refused.problems:
                place = f"{column}_{problem.field}" if problem.field in details else column
                self._outcome.refuse(record.row, Problem(place, problem.template, **problem.values))
            return None
