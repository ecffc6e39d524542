"""The GraphQL scalars for amounts and dates, which are read and written by the same rules as in REST."""

from datetime import date
from decimal import Decimal
from typing import Any

import strawberry
from graphql import FloatValueNode, GraphQLError, IntValueNode, StringValueNode, ValueNode
from rest_framework.exceptions import ValidationError
from rest_framework.fields import Field
from strawberry.types.scalar import ScalarDefinition

from accounting.api.fields import Amount, Day


def _scalar(name: str, field: Field[Any, Any, Any, Any], description: str) -> ScalarDefinition:
    def parse_value(value: object) -> object:
        try:
            return field.to_internal_value(value)
        except ValidationError as error:
            raise GraphQLError(" ".join(map(str, error.detail))) from error

    def parse_literal(node: ValueNode, variables: object = None) -> object:
        if isinstance(node, IntValueNode | FloatValueNode):
            # graphql-core would parse the literal as a float, which can lose digits.
            return parse_value(Decimal(node.value))
        return parse_value(node.value if isinstance(node, StringValueNode) else None)

    return strawberry.scalar(
        name=name,
        description=description,
        serialize=field.to_representation,
        parse_value=parse_value,
        parse_literal=parse_literal,
    )


SCALARS: dict[object, ScalarDefinition] = {
    Decimal: _scalar("Decimal", Amount(), "A string with three decimals. As input, a string or a number."),
    date: _scalar("Date", Day(), "A day from 1900 to 2199, in the form 2026-03-31."),
}
