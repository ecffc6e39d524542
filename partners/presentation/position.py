"""Lays out a partner's position (receivable, payable, net and nettable amounts) for download."""

from django.utils.translation import gettext

from accounting.exports.document import Document, file_name
from accounting.models import Company
from accounting.presentation.report import currency_note
from accounting.presentation.table import Column, Kind, Row, Table
from partners.services.netting import Position


def position_document(company: Company, position: Position) -> Document:
    amounts = {
        gettext("Receivable"): position.receivable,
        gettext("Payable"): position.payable,
        gettext("Net position"): position.net,
        gettext("The most that can be netted"): position.nettable,
    }
    columns = [Column(gettext("Partner")), *(Column(heading, Kind.AMOUNT) for heading in amounts)]
    return Document(
        company,
        file_name("position", position.partner.name, position.date),
        gettext("Net position"),
        [Table(columns, [Row([position.partner.local_name, *amounts.values()])])],
        1,
        [position.date.isoformat(), currency_note(company, position.currency)],
        currency=position.currency,
    )
