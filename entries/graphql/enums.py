"""Registers the models' choices as GraphQL enums.

`inputs` and `outputs` both import them from here, so either module can be loaded first.
"""

import strawberry

from accounting.models import EntryStatus, Nature
from entries.models import Frequency

__all__ = ["EntryStatus", "Frequency", "Nature"]

strawberry.enum(Frequency, description="The unit that `interval` counts.")
strawberry.enum(Nature, name="Side")
strawberry.enum(EntryStatus, description="Only a posted entry counts in the reports.")
