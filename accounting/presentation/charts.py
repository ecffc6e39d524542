"""Computes the geometry of a chart of amounts over time. A template draws it in SVG, as lines or as bars."""

from collections.abc import Sequence
from decimal import Decimal
from math import ceil, floor
from typing import NamedTuple

from accounting import money
from accounting.money import ONE, ZERO

COLOURS = 8  # A chart has one series for each colour in plot.css, at most.
WIDTH, HEIGHT = 900, 260
_LEFT, _TOP, _BOTTOM = 90, 10, 235
_AXIS_LABELS = 13


class Mark(NamedTuple):
    """One amount: a point at (x, y), or a bar."""

    label: str
    amount: str
    x: int
    y: int
    bar: tuple[int, int, int, int]  # x, y, width, height


class Plot(NamedTuple):
    series: list[tuple[str, list[Mark]]]
    gridlines: list[tuple[int, str]]
    labels: list[tuple[int, str]]
    width: int = WIDTH
    height: int = HEIGHT
    left: int = _LEFT


def plot(labels: Sequence[str], series: Sequence[tuple[str, Sequence[Decimal]]], currency: str) -> Plot:
    ticks = _ticks([amount for _name, amounts in series for amount in amounts])
    slot = Decimal(WIDTH - _LEFT) / len(labels)
    bar_width = max(int(slot * 7 / 10 / len(series)), 1)
    middles = [int(_LEFT + slot * index + slot / 2) for index in range(len(labels))]

    def y_of(amount: Decimal) -> int:
        return int(_BOTTOM - (amount - ticks[0]) / (ticks[-1] - ticks[0]) * (_BOTTOM - _TOP))

    def mark(position: int, label: str, x: int, amount: Decimal) -> Mark:
        y, base = y_of(amount), y_of(ZERO)
        left = x - bar_width * len(series) // 2 + bar_width * position
        return Mark(
            label, money.grouped(amount, currency), x, y, (left, min(y, base), bar_width, abs(base - y))
        )

    return Plot(
        [
            (name, [mark(position, *each) for each in zip(labels, middles, amounts, strict=True)])
            for position, (name, amounts) in enumerate(series)
        ],
        [(y_of(tick), f"{tick:,.0f}") for tick in ticks],
        list(zip(middles, labels, strict=True))[:: ceil(len(labels) / _AXIS_LABELS)],
    )


def _ticks(amounts: Sequence[Decimal]) -> list[Decimal]:
    """A few round values for the vertical axis, whose range covers the amounts and zero."""
    low, high = min([ZERO, *amounts]), max([ONE, *amounts])
    rough = max((high - low) / 5, ONE)
    step = next(size for factor in (1, 2, 5, 10) if (size := factor * ONE.scaleb(rough.adjusted())) >= rough)
    return [step * count for count in range(floor(low / step), ceil(high / step) + 1)]
