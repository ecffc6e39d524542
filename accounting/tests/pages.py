"""Reading pages, and filling in the admin's forms, without a browser."""

import re
from html import unescape

from django.utils.html import strip_tags


def text(response):
    return " ".join(unescape(strip_tags(response.content.decode().replace("><", "> <"))).split())


def table_rows(response):
    rows = re.findall(r"<tr\b.*?</tr>", response.content.decode(), re.DOTALL)
    cells = (re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.DOTALL) for row in rows)
    return [[unescape(strip_tags(cell)).strip() for cell in row] for row in cells]


def grid(*lines):
    """Each line is an account, a debit, a credit and perhaps a dict of other columns."""
    return {
        f"lines-{index}-{column}": value
        for index, (account, debit, credit, *more) in enumerate(lines)
        for column, value in {"account_id": account, "debit": debit, "credit": credit, **dict(*more)}.items()
    }


def ticked(action, *records):
    """What a list sends for an action on these rows, with the versions that they now have."""
    versions = {f"_version-{each.pk}": type(each).objects.get(pk=each.pk).version for each in records}
    return {"action": action, "index": 0, "_selected_action": [each.pk for each in records], **versions}


def hidden_fields(response):
    """Of the page's main part, to send a confirmation page back as a browser would."""
    fields = {}
    main = response.content.decode().partition("<main")[2]
    for name, value in re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', main):
        fields.setdefault(name, []).append(unescape(value))
    return fields


def form_values(response):
    """What a browser would send for the text fields, hidden fields and chosen options of the page's main part."""
    main = response.content.decode().partition("<main")[2]
    inputs = re.findall(r'<input type="(?:text|hidden)" name="([^"]+)"(?: value="([^"]*)")?', main)
    chosen = re.findall(r'<select name="([^"]+)".*?<option value="([^"]*)" selected', main, re.DOTALL)
    return {name: unescape(value) for name, value in (*inputs, *chosen)}
