"""Formats the benchmark's figures and targets as rows of a Markdown table."""

from typing import NamedTuple


class Result(NamedTuple):
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""
    target: str = ""
    is_met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.is_met]
        return f"| {' | '.join((*self[:-1], verdict))} |"


HEADING = "| Work | moonledger | Beside | Ratio | Target | |\n|---|---|---|---|---|---|"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:,.1f} ms" if seconds < 1 else f"{seconds:,.1f} s"


def size(lines: int) -> str:
    return f"{lines // 10**6}M" if lines >= 10**6 else f"{lines // 1000}k"


def at_least(work: str, ours: str, beside: str, ratio: float, target: float) -> Result:
    return Result(work, ours, beside, f"{ratio:.1f}× as fast", f"{target:g}× as fast", ratio >= target)


def at_most(work: str, ours: str, beside: str, ratio: float, target: float) -> Result:
    return Result(work, ours, beside, f"{ratio:.2f}× the time", f"at most {target:g}×", ratio <= target)


def memory(work: str, peak_bytes: int, most_megabytes: int, beside: str = "") -> Result:
    megabytes = peak_bytes / 10**6
    return Result(
        work, f"{megabytes:,.0f} MB", beside, "", f"under {most_megabytes} MB", megabytes < most_megabytes
    )


def share(work: str, part: int, whole: int, least_percent: int) -> Result:
    is_met = whole > 0 and part * 100 >= whole * least_percent
    percent = f"{part / max(whole, 1):.1%}"
    return Result(work, percent, f"{part:,} of {whole:,}", "", f"at least {least_percent}%", is_met)
