"""Writes a voucher as a PDF. The content reaches voucher.typ as JSON, so no text is ever read as markup."""

from typing import IO

from accounting.exports.document import Document, file_name
from accounting.exports.pdf_file import Json, content_of, letterhead_content, one_line, typeset
from accounting.exports.pdf_layout import LAYOUTS, Layout, breakable
from accounting.presentation.letterhead import letterhead_of
from accounting.presentation.voucher import Fact, Voucher

# Vouchers are filed together, so texts wrap more than in a report before the page is turned.
_LAYOUTS = [Layout(False, 9, 14), Layout(False, 8, 11), Layout(False, 7, 10), LAYOUTS[-1]]
# The narrowest boxes of voucher.typ, in ems.
_FACT_WIDTH, _SIGNATURE_WIDTH = 22, 16


def name_of(voucher: Voucher) -> str:
    return file_name(f"{voucher.kind}-voucher", voucher.number)


def write(voucher: Voucher, file: IO[bytes]) -> None:
    document = Document(
        voucher.company,
        name_of(voucher),
        voucher.title,
        voucher.tables,
        row_count=0,
        subtitles=list(filter(None, [voucher.number, voucher.stamp])),
        warnings=voucher.notices,
    )
    own = {
        **letterhead_content(letterhead_of(voucher.company)),
        "stamp": voucher.stamp,
        "heading": list(map(_fact, voucher.heading)),
        "sums": [each._asdict() for each in voucher.sums],
        "facts": list(map(_fact, voucher.facts)),
        "signatures": [
            each._replace(name=breakable(one_line(each.name), _SIGNATURE_WIDTH))._asdict()
            for each in voucher.signatures
        ],
    }
    # The voucher has already shortened its texts, and an entry has no more lines than a PDF has rows.
    typeset("voucher.typ", content_of(document, _LAYOUTS, is_limited=False) | own, file)


def _fact(fact: Fact) -> Json:
    return {"label": fact.label, "texts": [breakable(one_line(text), _FACT_WIDTH) for text in fact.texts]}
