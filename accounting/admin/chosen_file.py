"""Keeps a form that is shown again from losing its file unnoticed, since a browser never fills a file field in."""

from typing import Any

from django import forms
from django.utils.translation import gettext

from accounting import limits
from accounting.text import is_storable


def guard_chosen_file(form: forms.BaseForm, name: str) -> None:
    """Have the form ask for the file again, or for a tick to go on without it. Call this before it is cleaned."""
    field, sent = form.fields[name], form.files.get(name)
    chosen = (sent.name if sent else form.data.get(f"_{name}_chosen")) or ""
    if not (chosen and is_storable(chosen)):
        return
    if sent or not form.data.get(f"_{name}_dropped"):
        field.widget = _AskingAgain(chosen[: limits.NAME_LENGTH], field.widget.attrs)
        field.required = True
        field.error_messages = {
            **field.error_messages,
            "required": gettext("Choose the file again, or tick that you go on without it."),
        }


class _AskingAgain(forms.FileInput):
    template_name = "accounting/chosen_file.html"

    def __init__(self, chosen: str, attrs: dict[str, Any]) -> None:
        super().__init__(attrs)
        self.chosen = chosen

    def use_required_attribute(self, initial: Any) -> bool:
        return False

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return {**super().get_context(name, value, attrs), "chosen": self.chosen}
