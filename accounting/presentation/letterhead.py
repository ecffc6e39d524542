"""What a paper that leaves the company says about its sender and its recipient, on a page and in a PDF."""

from base64 import b64encode
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext

from accounting import limits
from accounting.models import Company
from accounting.services.logos import Picture, logo_of


class Detail(NamedTuple):
    label: str
    value: str


class Addressee(NamedTuple):
    name: str
    address: Sequence[str]
    details: Sequence[Detail]


class Letterhead(NamedTuple):
    sender: Addressee
    logo: Picture | None

    @property
    def logo_url(self) -> str:
        return data_url(self.logo) if self.logo else ""


class Letter(NamedTuple):
    """What a report adds when it is meant for a partner."""

    head: Letterhead
    recipient: Addressee
    sums: Sequence[Detail]  # the first is the main one
    how_to_pay: Sequence[str]


def letterhead_of(company: Company) -> Letterhead:
    details = filled_in(
        Detail(capfirst(gettext("phone")), company.phone),
        Detail(capfirst(gettext("registration number")), company.registration_number),
        Detail(gettext("Tax number"), company.tax_number),
    )
    return Letterhead(Addressee(company.local_name, lines_of(company.address), details), logo_of(company))


def filled_in(*details: Detail) -> list[Detail]:
    return [each for each in details if each.value]


def lines_of(text: str) -> list[str]:
    """The text's lines without the blank ones. Too many are joined, so that a heading fits on its page."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    last = limits.LETTERHEAD_LINES - 1
    return [*lines[:last], " · ".join(lines[last:])] if lines[last:] else lines


def data_url(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{b64encode(picture.content).decode()}"
