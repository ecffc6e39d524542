"""What this app adds to the menu, the change log, month end, imports and postings."""


def register() -> None:
    pass
