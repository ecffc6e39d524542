"""The field that `POST /imports/budget` takes beyond those of every import."""

from typing import Any

from rest_framework import serializers

from accounting import limits


class BudgetOptionsSerializer(serializers.Serializer[Any]):
    budget_id = serializers.IntegerField(min_value=1, max_value=limits.ID)
