"""moonledger as a contestant."""
