"""Imports files of accounts and journal entries, all or nothing.

A file passes through these packages, each of which imports only those before it:

    tables   reads CSV, XLSX, XLS and ODS as rows of text
    cells    reads a cell's text as an amount, a date or a record's name
    columns  finds the headings, and turns each row into a record keyed by column
    chart, journal  turn the records into accounts or journal entries

The first three know nothing about accounts or entries, so any kind of import can use them.
`service` starts an import, `runner` runs it, and `kinds` is where an app registers a new kind.
"""
