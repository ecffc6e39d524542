"""The grammar of formulas in template lines: parses one into steps, and computes it without rounding.

    sum     = product {("+" | "-") product}
    product = factor {("*" | "/") factor}
    factor  = {"+" | "-"} (number | variable | call | "(" sum ")")

A code in quotes may stand only in a call that reads an account, and `rest` only by itself.
"""

import operator
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.errors import Problem, Refusal
from accounting.text import western_digits
from entries.limits import MAX_FORMULA_DEPTH, MAX_TEMPLATE_FORMULA_LENGTH

REST = "rest"
AMOUNT, RUN_NUMBER, DAYS, LAST = "amount", "n", "days", "last"
BALANCE, MOVEMENT, BOOKED = "balance", "movement", "booked"
ACCOUNT, COST_CENTER = "account", "cost_center"

_SHORT = 60
_VARIABLES = (AMOUNT, RUN_NUMBER, DAYS, LAST)
_READINGS = (BALANCE, MOVEMENT, BOOKED)
_NAMES = (*_VARIABLES, "line", *_READINGS, "min", "max", REST)
_OPERATIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
}
# Keyboards and word processors give several kinds of quote. A plain one is doubled to stand inside a code.
_TOKEN = re.compile(
    r"""(?P<number>\d+(?:[.٫]\d+)?|[.٫]\d+)
      | (?P<name>[^\W\d]\w*)
      | (?P<code>"(?:[^"]|"")*"|'[^']*'|[“”][^“”]*[“”])
      | (?P<symbol>[^\s\u200e\u200f\u061c\u202a-\u202c\u2066-\u2069])""",
    re.VERBOSE,
)


class LineResult(NamedTuple):
    """`line(2)`. The index counts from 0."""

    at: int


class Reading(NamedTuple):
    """`balance("2201")` and its like. A cost centre of None means all lines, and "" those without one."""

    function: str
    account: str
    cost_center: str | None = None


class Operation(NamedTuple):
    name: str


# What a formula needs from outside. A string is a variable's name.
Term = str | LineResult | Reading


class Step(NamedTuple):
    action: Fraction | Term | Operation
    position: int


class Code(NamedTuple):
    """An account's or a cost centre's code, and where it stands in the text, with its quotes."""

    kind: str
    text: str
    start: int
    end: int


class Formula(NamedTuple):
    steps: tuple[Step, ...]  # in postfix order
    codes: tuple[Code, ...]

    @property
    def is_rest(self) -> bool:
        return not self.steps

    def value(self, value_of: Callable[[Term], Fraction]) -> Fraction:
        """Computes in fractions, so that a third times three is one again before the result is rounded."""
        stack: list[Fraction] = []
        for action, position in self.steps:
            if isinstance(action, Operation):
                right = stack.pop()
                if action.name == "/" and not right:
                    raise Refusal(problem_at(position, Problem("", _("This divides by zero."))))
                stack[-1] = _OPERATIONS[action.name](stack[-1], right)
            else:
                stack.append(action if isinstance(action, Fraction) else value_of(action))
        return stack[0]


def problem_at(position: int, problem: Problem) -> Problem:
    """`position` counts from 0, and the message from 1."""
    message = _("At position {position} of the formula: {problem}")
    return Problem("formula", message, position=position + 1, problem=problem)


def parse(text: str) -> Formula:
    """Raises a Refusal that gives the position of the first mistake."""
    return (_parsed_short if len(text) <= _SHORT else _parsed_long)(text)


def _parsed(text: str) -> Formula:
    return Formula((), ()) if text.strip().lower() == REST else _Parser(text).formula()


# Each cache holds all the formulas of the largest template. One cache for both kinds could fill the memory.
_parsed_short = lru_cache(2 * limits.LINES_PER_ENTRY)(_parsed)
_parsed_long = lru_cache(MAX_TEMPLATE_FORMULA_LENGTH // _SHORT)(_parsed)


def quoted(code: str) -> str:
    return '"{}"'.format(code.replace('"', '""'))


def with_codes(text: str, new_code: Callable[[Code], str]) -> str:
    """Returns the formula with its codes replaced. All else stays as it was typed."""
    for code in reversed(parse(text).codes):
        if (new := new_code(code)) != code.text:
            text = text[: code.start] + quoted(new) + text[code.end :]
    return text


class _Token(NamedTuple):
    kind: str
    text: str
    start: int

    @property
    def symbol(self) -> str:
        return {"،": ",", "−": "-"}.get(self.text, self.text) if self.kind == "symbol" else ""


def _tokens(text: str) -> Iterator[_Token]:
    yield from (_Token(str(match.lastgroup), match[0], match.start()) for match in _TOKEN.finditer(text))
    yield _Token("end", "", len(text))


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._steps: list[Step] = []
        self._codes: list[Code] = []

    def formula(self) -> Formula:
        self._sum(0)
        if self._next.kind != "end":
            raise self._expected(_("one of + - * /"))
        return Formula(tuple(self._steps), tuple(self._codes))

    def _take(self) -> _Token:
        taken, self._next = self._next, next(self._tokens, self._next)
        return taken

    def _require(self, symbol: str) -> None:
        if self._next.symbol != symbol:
            raise self._expected(f"“{symbol}”")
        self._take()

    def _expected(self, wanted: object) -> Refusal:
        if self._next.kind == "end":
            problem = Problem("", _("It ends where {wanted} should follow."), wanted=wanted)
        else:
            message = _("“{found}” stands where {wanted} should be.")
            problem = Problem("", message, found=self._next.text[:40], wanted=wanted)
        return Refusal(problem_at(self._next.start, problem))

    def _sum(self, depth: int) -> None:
        if depth > MAX_FORMULA_DEPTH:
            message = _("Brackets go at most {most} deep.")
            raise Refusal(problem_at(self._next.start, Problem("", message, most=MAX_FORMULA_DEPTH)))
        self._chain(("+", "-"), lambda: self._chain(("*", "/"), lambda: self._factor(depth)))

    def _chain(self, symbols: tuple[str, str], operand: Callable[[], None]) -> None:
        operand()
        while self._next.symbol in symbols:
            token = self._take()
            operand()
            self._steps.append(Step(Operation(token.symbol), token.start))

    def _factor(self, depth: int) -> None:
        start, is_negated = self._next.start, False
        while self._next.symbol in ("+", "-"):
            is_negated ^= self._take().symbol == "-"
        if self._next.kind == "number":
            self._number(self._take())
        elif self._next.kind == "name":
            self._name(self._take(), depth)
        elif self._next.symbol == "(":
            self._take()
            self._sum(depth + 1)
            self._require(")")
        else:
            raise self._expected(_("a number, a name or a bracket"))
        if is_negated:
            self._steps += [Step(Fraction(-1), start), Step(Operation("*"), start)]

    def _number(self, token: _Token) -> None:
        digits = western_digits(token.text)
        if max(map(len, digits.split("."))) > limits.NUMBER_DIGITS:
            raise Refusal(problem_at(token.start, Problem("", _("This number has too many digits."))))
        self._steps.append(Step(Fraction(digits), token.start))

    def _name(self, token: _Token, depth: int) -> None:
        name = token.text.lower()
        if name == REST:
            raise Refusal(problem_at(token.start, Problem("", _("“rest” has to be the whole formula."))))
        if name not in _NAMES:
            message = _("“{name}” is unknown. A formula knows: {names}.")
            problem = Problem("", message, name=token.text[:40], names=", ".join(_NAMES))
            raise Refusal(problem_at(token.start, problem))
        if name in _VARIABLES:
            self._steps.append(Step(name, token.start))
            return
        self._require("(")
        if name in _READINGS:
            self._steps.append(Step(self._reading(name), token.start))
        elif name == "line":
            self._steps.append(Step(self._line(), token.start))
        else:
            self._extreme(Step(Operation(name), token.start), depth + 1)
        self._require(")")

    def _extreme(self, step: Step, depth: int) -> None:
        """Reads the two or more arguments of `min` or `max`."""
        self._sum(depth)
        while True:
            self._require(",")
            self._sum(depth)
            self._steps.append(step)
            if self._next.symbol != ",":
                return

    def _line(self) -> LineResult:
        if not self._next.text.isdecimal():
            raise self._expected(_("the number of a line"))
        return LineResult(int(self._take().text) - 1)

    def _reading(self, function: str) -> Reading:
        account = self._code(ACCOUNT)
        if self._next.symbol != ",":
            return Reading(function, account)
        self._take()
        return Reading(function, account, self._code(COST_CENTER))

    def _code(self, kind: str) -> str:
        if self._next.kind != "code":
            raise self._expected(_('a code in quotes, such as "4101"'))
        token = self._take()
        text = token.text[1:-1].replace('""', '"') if token.text[0] == '"' else token.text[1:-1]
        if text or kind == ACCOUNT:
            self._codes.append(Code(kind, text, token.start, token.start + len(token.text)))
        return text
