"""Joins the statements of a file that follow on from each other, such as the pages of an MT940 file."""

from banking.readers.statement import Statement


def joined(statements: list[Statement]) -> list[Statement]:
    """A statement that does not add up stays apart, so that its difference cannot cancel another's."""
    result = []
    # For each account and currency, the statement that the next one may continue.
    open_ended: dict[tuple[str, str], Statement] = {}
    for statement in statements:
        key = statement.account, statement.currency
        earlier = open_ended.pop(key, None)
        if statement.closing is None or statement.difference or statement.broken_at:
            result.append(statement)
        elif earlier and earlier.closing == statement.opening and _is_in_order(earlier, statement):
            earlier.lines += statement.lines
            earlier.pending += statement.pending
            earlier.closing, earlier.closing_date = statement.closing, statement.closing_date
            open_ended[key] = earlier
        else:
            result.append(statement)
            open_ended[key] = statement
    return result


def _is_in_order(earlier: Statement, later: Statement) -> bool:
    return not (earlier.closing_date and later.closing_date and later.closing_date < earlier.closing_date)
