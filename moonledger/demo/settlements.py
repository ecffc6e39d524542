"""Builds the demo's receipts from customers and payments to vendors, each of which settles an invoice."""

from datetime import date
from decimal import Decimal

from accounting.services.posting import EntryInput
from moonledger.demo import codes
from moonledger.demo.books import Books, Text, entry
from moonledger.demo.parties import Party

RECEIPT = Text("Receipt", "سند قبض")
PAYMENT = Text("Payment", "سند صرف")


def receipt(books: Books, day: date, customer: Party, amount: Decimal, invoice: str) -> EntryInput:
    return entry(
        day,
        RECEIPT.about(customer.name),
        books.dr(codes.BANK, amount),
        books.cr(codes.RECEIVABLE, amount, partner=customer.code, settles=invoice),
    )


def payment(books: Books, day: date, vendor: Party, amount: Decimal, invoice: str) -> EntryInput:
    return entry(
        day,
        PAYMENT.about(vendor.name),
        books.dr(codes.PAYABLE, amount, partner=vendor.code, settles=invoice),
        books.cr(codes.BANK, amount),
    )
