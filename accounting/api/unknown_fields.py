"""Warns about the fields of a request's body that its serializer does not have, and so ignores."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext
from rest_framework.serializers import ListSerializer, Serializer

from accounting.warnings import WriteWarning

_NAME_SHOWN = 60


def unknown_fields(serializer: object, data: object) -> Iterator[WriteWarning]:
    """A field that is misspelt in every item of a list is named once, at its first item."""
    seen = set()
    for path in _paths(serializer, data, ()):
        if (kind := tuple(part for part in path if isinstance(part, str))) not in seen:
            seen.add(kind)
            name = ".".join(str(part)[:_NAME_SHOWN] for part in path).encode(errors="replace").decode()
            message = gettext("There is no field “{name}” here, so it was ignored.")
            yield WriteWarning("unknown_field", message.format(name=name))


def _paths(field: object, data: object, path: tuple[str | int, ...]) -> Iterator[tuple[str | int, ...]]:
    if isinstance(field, ListSerializer) and isinstance(data, list):
        for index, item in enumerate(data):
            yield from _paths(field.child, item, (*path, index))
    elif isinstance(field, Serializer) and isinstance(data, Mapping):
        known = field.fields.fields
        for name, value in data.items():
            if name not in known:
                yield (*path, name)
            elif isinstance(value, list | dict) and not known[name].read_only:
                yield from _paths(known[name], value, (*path, name))
