"""Registers the models' choices as GraphQL enums.

`inputs` and `outputs` both import them from here, so either module can be loaded first.
"""

import strawberry

from accounting.models import EntryStatus
from entries.models import Frequency

__all__ = ["EntryStatus", "Frequency"]

strawberry.enum(Frequency, description="The unit that `interval` counts.")
strawberry.enum(EntryStatus, description="Only a posted entry counts in the reports.")
