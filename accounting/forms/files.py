"""A form field for one or several files, which keeps them when its form is refused or has a warning to confirm."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from accounting import limits
from accounting.actor import Actor
from accounting.services import documents, held_files


class Chosen(NamedTuple):
    """The files that an earlier sending of the form brought, and those that this one brings."""

    held: list[held_files.Held]
    uploads: list[File[bytes]]

    @property
    def number(self) -> int:
        return len(self.held) + len(self.uploads)

    @contextmanager
    def opened(self) -> Iterator[list[File[bytes]]]:
        """Yield all of the files. The held ones are discarded once the block's work is committed."""
        with ExitStack() as stack:
            yield [*(stack.enter_context(each.open()) for each in self.held), *self.uploads]
        for each in self.held:
            transaction.on_commit(each.discard, robust=True)


class FilesWidget(forms.Widget):
    template_name = "accounting/widgets/files.html"
    needs_multipart_form = True

    class Media:
        js = [forms.Script("moonledger/attachments.js", type="module")]

    def __init__(self, actor: Actor, multiple: bool) -> None:
        super().__init__()
        self.actor, self.multiple = actor, multiple

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Chosen:
        tickets = dict.fromkeys(data.getlist(f"_held-{name}"))
        held = (held_files.redeem(self.actor, ticket) for ticket in tickets)
        uploads = files.getlist(name) if files else []
        is_replaced = uploads and not self.multiple
        return Chosen([] if is_replaced else [each for each in held if each], uploads)

    def get_context(self, name: str, value: Chosen | None, attrs: Any) -> dict[str, Any]:
        """A form is shown with uploads only after it was refused, so this is the moment to keep them."""
        return {
            "name": name,
            "attrs": self.build_attrs(self.attrs, attrs),
            "multiple": self.multiple,
            "held": self._held(value) if value and value.number else [],
            "most_bytes": limits.DOCUMENT_BYTES,
            "most_bytes_in_all": limits.FILE_BYTES_PER_FORM,
            "most_files": limits.FILES_PER_FORM,
            "too_many": too_many(),
            "wrong_size": documents.wrong_size(),
        }

    def _held(self, chosen: Chosen) -> list[held_files.Held]:
        held = [each for each in chosen.held if each.exists()]
        acceptable = (file for file in chosen.uploads if not any(documents.size_problems(file)))
        held += [held_files.hold(self.actor, file) for file in acceptable]
        held_files.discard_abandoned(self.actor)
        return held


def too_many() -> str:
    message = gettext("Attach at most {files} files at a time, with {size} MB in all.")
    return message.format(files=limits.FILES_PER_FORM, size=limits.FILE_BYTES_PER_FORM // 2**20)


class FilesField(forms.Field):
    """Cleans to Chosen. Without `multiple`, it takes one file, and a new one replaces the one that is held."""

    def __init__(self, actor: Actor, *, multiple: bool = True, **options: Any) -> None:
        super().__init__(widget=FilesWidget(actor, multiple), **options)

    def clean(self, value: Chosen) -> Chosen:
        if self.required and not value.number:
            raise ValidationError(gettext("Choose a file."))
        gone = gettext("“{name}” is no longer kept. Choose it again.")
        problems = [gone.format(name=each.file_name) for each in value.held if not each.exists()]
        problems += [
            f"\u2068{documents.plain_name(file.name or '')}\u2069: {problem}"
            for file in value.uploads
            for problem in documents.size_problems(file)
        ]
        size = sum(each.size for each in value.held) + sum(file.size for file in value.uploads)
        if value.number > limits.FILES_PER_FORM or size > limits.FILE_BYTES_PER_FORM:
            problems.append(too_many())
        elif value.number > 1 and not self.widget.multiple:
            problems.append(gettext("Send one file at a time."))
        if problems:
            raise ValidationError(problems)
        return value
