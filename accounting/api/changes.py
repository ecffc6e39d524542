"""The REST endpoint for the change log: who changed what, and when."""

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from rest_framework import serializers

from accounting.api.base import CompanyViewSet
from accounting.api.fields import RecordSerializer, ShownId, Text
from accounting.api.filters import IdFilter
from accounting.models import Change
from accounting.services import audit


class ChangeSerializer(RecordSerializer):
    email = Text(source="user.email", allow_null=True, help_text="Null for the scheduler or a command.")
    kind = serializers.SerializerMethodField()
    record_id = ShownId(source="object_id")
    changes = serializers.DictField(
        source="fields", child=serializers.ListField(), help_text="For each field, `[before, after]`."
    )

    class Meta:
        model = Change
        fields = ("id", "at", "user_id", "email", "kind", "record_id", "action", "changes")

    def get_kind(self, change: Change) -> str:
        return audit.kind_of(change)


class ChangeFilter(filters.FilterSet):
    kind = filters.ChoiceFilter(
        choices=[(kind, kind) for kind in sorted(audit.KINDS)],
        method=lambda changes, _name, kind: changes.filter(model=audit.KINDS[kind]),
    )
    record_id = IdFilter("object_id")
    user_id = IdFilter()


class ChangeViewSet(CompanyViewSet):
    """The change log, newest first. It also holds the changes of records that are deleted."""

    model = Change
    serializer_class = ChangeSerializer
    filterset_class = ChangeFilter

    def rows(self) -> QuerySet[Change]:
        return audit.visible_changes(self.actor)
