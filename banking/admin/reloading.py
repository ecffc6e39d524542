"""The base of the forms whose page can be loaded again, for another search or partner, without saving."""

from typing import Any

from django import forms
from django.forms.utils import ErrorDict

from accounting.admin.actions import ActionForm
from accounting.forms.fields import IdField


class Ids(forms.Field):
    """The ids of ticked rows. The page draws the boxes itself."""

    widget = forms.MultipleHiddenInput

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: Any) -> list[int]:
        return list(dict.fromkeys(map(IdField().clean, value or ())))


class ReloadingForm(ActionForm):
    """A button named `_reload` sends it back with what was typed, and without errors."""

    use_required_attribute = False

    def is_valid(self) -> bool:
        return "_reload" not in self.data and super().is_valid()

    def full_clean(self) -> None:
        if "_reload" in self.data:
            self._errors, self.cleaned_data = ErrorDict(renderer=self.renderer), {}
        else:
            super().full_clean()

    def typed(self, name: str) -> Any:
        """The field's value, whether or not the rest of the form is valid. It is None if the field is not."""
        try:
            return self.fields[name].clean(self[name].value())
        except forms.ValidationError:
            return None
