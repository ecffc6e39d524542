"""The posting service. Every journal entry is written through it: single, batched, imported or scheduled."""

from accounting.services.posting.inputs import EntryInput, LineInput
from accounting.services.posting.service import cancel, post, record, recording, reversal_of, rewrite

__all__ = ["EntryInput", "LineInput", "cancel", "post", "record", "recording", "reversal_of", "rewrite"]
