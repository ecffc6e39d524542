"""The fields that `POST /imports/bank-statement` takes beyond those of every import."""

import datetime
from typing import Any

from rest_framework import serializers

from accounting import limits
from accounting.api.fields import Day


class StatementOptionsSerializer(serializers.Serializer[Any]):
    bank_account_id = serializers.IntegerField(min_value=1, max_value=limits.ID)
    statement_account = serializers.CharField(
        required=False,
        max_length=limits.NAME_LENGTH,
        help_text="The IBAN or number of the account to take from a file that has several.",
    )
    accept_difference = serializers.BooleanField(
        default=False, help_text="Import the file even if its balances do not follow from its lines."
    )
    date_from = Day(
        required=False, help_text="Leave out earlier lines, such as those from before the books begin."
    )

    def validate_date_from(self, day: datetime.date) -> str:
        return day.isoformat()
