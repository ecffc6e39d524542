"""The one door into the journal: a single entry, a batch, an import and a Beat tick all come through it."""

from accounting.services.posting.inputs import EntryInput, LineInput
from accounting.services.posting.service import cancel, post, record, recording, reversal_of, rewrite

__all__ = ["EntryInput", "LineInput", "cancel", "post", "record", "recording", "reversal_of", "rewrite"]
