"""A form field in which a record is named by typing, with a list of those that fit."""

from typing import Any

from django import forms
from django.utils.translation import gettext

from accounting import limits
from accounting.forms.directory import Directory


class NamedInput(forms.TextInput):
    """The browser's own list would not forgive a spelling, so a script draws one from the page's <datalist>."""

    class Media:
        js = [forms.Script("moonledger/named-fields.js", type="module")]

    def __init__(self, list_id: str) -> None:
        combobox = {"role": "combobox", "aria-expanded": "false", "aria-controls": "named-records"}
        for_the_script = {
            "data-named": "",
            "data-list": list_id,
            "data-most": limits.SUGGESTIONS_SHOWN,
            "data-suggestions": gettext("Suggestions"),
            "data-type-more": gettext("There are more. Type a part of the name to find them."),
        }
        super().__init__({"autocomplete": "off", **combobox, **for_the_script})


class NamedField(forms.CharField):
    """Cleans the typed name or code of a record to its id. The page has a list of suggestions with this id."""

    def __init__(self, directory: Directory, list_id: str, **options: Any) -> None:
        super().__init__(widget=NamedInput(list_id), **options)
        self.directory = directory

    def clean(self, value: Any) -> int | None:
        text = super().clean(value)
        return self.directory.find(text) if text else None
