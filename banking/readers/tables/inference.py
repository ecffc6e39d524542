"""Tells columns by what they hold, where the headings are absent, unknown or not enough."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import permutations

from accounting.errors import Refusal
from accounting.money import ZERO
from banking.limits import MAX_INFERRED_COLUMNS, MAX_INFERRED_NUMBER_COLUMNS
from banking.readers.layout import KINDS
from banking.readers.tables import words
from banking.readers.tables.grid import AMOUNTS, BALANCE_SIDE, Grid, cell_at
from banking.readers.tables.running import Step, agreement
from entries.imports.cells.amounts import Numbers
from entries.imports.cells.names import keyword, keywords
from entries.imports.tables import Number

_SAMPLE_ROWS = 300
_KINDS = set(keywords(KINDS))

Values = list[Decimal | None]


class Content:
    """The first rows of a table that have a date, by column."""

    def __init__(self, grid: Grid, currency: str, decimal_mark: str) -> None:
        self._grid, self._currency, self._decimal_mark = grid, currency, decimal_mark
        rows = [row.cells[:MAX_INFERRED_COLUMNS] for row in grid.rows[:_SAMPLE_ROWS]]
        rows = [cells for cells in rows if not any(map(words.balance_label, cells))]
        dated = [cells for cells in rows if any(map(words.is_plain_date, cells))]
        rows = dated or [cells for cells in rows if any(map(words.is_date, cells))]
        rows = [cells for cells in rows if sum(map(bool, cells)) > 1]
        width = max(map(len, rows), default=0)
        self._columns = {at: [cell_at(cells, at) for cells in rows] for at in range(width)}

    def refine(self) -> None:
        """Corrects what the headings suggested, and finds the side and the text if they named none."""
        grid = self._grid
        if "date" not in grid.chosen and grid.dates and not self._holds(grid.dates[0], _may_be_gregorian, 5):
            usable = [at for at in grid.dates if self._holds(at, words.is_plain_date, 5)]
            grid.places["date"] = (usable or grid.dates)[:1]
        for at in [] if "side" in grid.chosen else grid.places.get("side", []):
            if self._holds(at, self._is_amount):  # “Debit/Credit” may head the amounts themselves.
                del grid.places["side"]
                if self._is_open("amount") and not grid.places.keys() & set(AMOUNTS):
                    grid.places["amount"] = [at]
        for at in grid.places.get("balance", []):
            self._take(
                BALANCE_SIDE, [at + 1] if at + 1 in self._free() and self._is_side_of_balance(at + 1) else []
            )
        if "amount" in grid.places:
            self._take("side", [at for at in self._free() if self._is_side(at)][:1])
        for at in [] if "account" in grid.chosen else grid.places.get("account", []):
            if not self._is_own_account(at):
                del grid.places["account"]
        if not grid.missing() and "counterparty" not in grid.places:
            kinds = [at for at in self._free() if keyword(cell_at(grid.headings.cells, at)) in _KINDS]
            texts = [at for at in self._free() if at in kinds or self._is_text(at)]
            self._take("description", [at for at in texts if not self._holds(at, _is_dr_or_cr)])

    def infer(self, *, needs_proof: bool) -> None:
        """Finds the date and the amounts. With `needs_proof`, it takes amounts only if a balance agrees with them."""
        grid = self._grid
        grid.dates += [at for at in self._free() if self._holds(at, words.is_plain_date, 6)]
        self._take("date", grid.dates[:1])
        numbers = self._numbers()
        candidates = list(self._candidates(numbers))
        proven = self._proven(candidates, numbers)
        for column, at in (proven or ({} if needs_proof else self._evident(candidates, numbers))).items():
            self._take(column, [at])
        if not needs_proof:
            named = [at for at in self._free() if self._holds(at, self._is_currency)]
            self._take("currency", named if len(named) == 1 else [])
            # Words of one status could also be the text of a line, so the column must show two.
            self._take("status", [at for at in self._free() if self._is_status(at)][:1])

    def _is_open(self, column: str) -> bool:
        return column not in self._grid.places and column not in self._grid.chosen

    def _take(self, column: str, places: list[int]) -> None:
        if places and self._is_open(column):
            self._grid.places[column] = places

    def _free(self) -> list[int]:
        taken = self._grid.used() | set(self._grid.dates)
        return [at for at in self._columns if at not in taken]

    def _holds(self, at: int, test: Callable[[str], object], tenths: int = 10) -> bool:
        """Whether the column has filled cells, and at least so many tenths of them pass the test."""
        filled = [text for text in self._columns.get(at, ()) if text]
        failures_left = len(filled) * (10 - tenths) // 10
        for text in filled:
            if not test(text) and (failures_left := failures_left - 1) < 0:
                return False
        return bool(filled)

    def _is_amount(self, text: str) -> bool:
        return words.is_amount(text, self._currency)

    def _is_currency(self, text: str) -> bool:
        return bool(words.currency_named(text, self._currency))

    def _is_side(self, at: int) -> bool:
        # A column of only dashes, or of only one letter, is more likely a filler or a code.
        cells = set(self._columns[at])
        return all(map(words.side_named, cells)) and (len(cells) > 1 or len(next(iter(cells))) > 1)

    def _is_side_of_balance(self, at: int) -> bool:
        """Whether a column of Dr and Cr says something other than the side of each line."""
        places = self._grid.places
        if not self._is_side(at):
            return False
        sides = list(map(words.side_named, self._columns[at]))
        if "side" in places:
            return sides != list(map(words.side_named, self._columns.get(places["side"][0], ())))
        if "debit" in places:
            return sides != [
                -1 if text.strip("0.,-") else 1 for text in self._columns.get(places["debit"][0], ())
            ]
        return "bal" in keyword(cell_at(self._grid.headings.cells, at))

    def _is_status(self, at: int) -> bool:
        return self._holds(at, words.status_named) and len(set(self._columns[at])) > 1

    def _is_text(self, at: int) -> bool:
        return self._holds(at, lambda text: any(map(str.isalpha, text)) and not self._is_amount(text), 3)

    def _is_own_account(self, at: int) -> bool:
        """The other party's account is blank on some lines, and differs on most."""
        cells = self._columns.get(at, [])
        return all(cells) and len(set(cells)) <= max(3, len(cells) // 2)

    def _numbers(self) -> dict[int, Values]:
        known = [at for column in (*AMOUNTS, "balance") for at in self._grid.places.get(column, ())]
        places = [
            at for at in self._free() if self._holds(at, lambda text: text == "-" or self._is_amount(text), 6)
        ]
        return {
            at: self._values(at)
            for at in [*known, *places][:MAX_INFERRED_NUMBER_COLUMNS]
            if at in self._columns
        }

    def _values(self, at: int) -> Values:
        """Reads a column well enough to compare it with others. What is wrong with a cell is reported later."""
        numbers = Numbers(self._decimal_mark, self._currency)
        for cells in self._columns.values():
            for text in cells[:20]:
                numbers.observe(text)
        values: Values = []
        for text in self._columns[at]:
            try:
                is_typed = isinstance(text, Number)
                values.append(
                    round(Decimal(text), 3)
                    if is_typed
                    else numbers.amount(words.with_full_side(text), side=-1)
                )
            except Refusal, ArithmeticError:
                values.append(None)
        return values

    def _candidates(self, numbers: dict[int, Values]) -> Iterator[tuple[dict[str, int], list[Decimal]]]:
        """Yields each way to take the amounts that fits the known columns, with the amounts that it gives."""
        known = {column: self._grid.places[column][0] for column in AMOUNTS if column in self._grid.places}
        free = [at for at in numbers if [at] != self._grid.places.get("balance")]
        sides = next(
            ([*map(words.side_named, self._columns[at])] for at in self._columns if self._is_side(at)), None
        )
        for at in free:
            if set(known.values()) <= {at} and all(self._columns[at]):
                amounts = [value or ZERO for value in numbers[at]]
                if sides:
                    amounts = [abs(amount) * side for amount, side in zip(amounts, sides, strict=True)]
                yield known or {"amount": at}, amounts
        for debit, credit in permutations(free, 2):
            pairs = list(zip(numbers[debit], numbers[credit], strict=True))
            places = {"debit": debit, "credit": credit}
            if known.items() <= places.items() and not any(out and into for out, into in pairs):
                yield places, [abs(into or ZERO) - abs(out or ZERO) for out, into in pairs]

    def _proven(
        self, candidates: list[tuple[dict[str, int], list[Decimal]]], numbers: dict[int, Values]
    ) -> dict[str, int]:
        """Returns the amounts and the running balance that agree best, if they agree on half of the rows."""
        best: dict[str, int] = {}
        best_score = 0
        for places, amounts in candidates:
            for at in self._grid.places.get("balance") or numbers:
                if at in places.values() or at not in numbers:
                    continue
                steps = [Step(*pair) for pair in zip(amounts, numbers[at], strict=True)]
                for ordered in (steps, steps[::-1]):
                    found = agreement(ordered, ignoring_signs=len(places) == 1)
                    if found.agreed >= found.broken and found.agreed > best_score:
                        best, best_score = {**places, "balance": at}, found.agreed
        return best

    def _evident(
        self, candidates: list[tuple[dict[str, int], list[Decimal]]], numbers: dict[int, Values]
    ) -> dict[str, int]:
        """Returns the amounts if only they look like money: one column, or two of which one is negative."""
        like_money = {
            at
            for at in numbers
            if any(self._is_amount(text) and not text.isdigit() for text in self._columns[at])
        }
        for places, _amounts in candidates:
            if set(places.values()) == (like_money or set(numbers)) and (
                len(places) == 1
                or (
                    all(value < 0 for value in numbers[places["debit"]] if value)
                    and all(value > 0 for value in numbers[places["credit"]] if value)
                )
            ):
                return places
        return {}


def _is_dr_or_cr(text: str) -> bool:
    return text.upper() in ("DR", "CR")


def _may_be_gregorian(text: str) -> bool:
    return not words.is_hijri(text)
