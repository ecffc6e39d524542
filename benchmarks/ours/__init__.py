"""The benchmark's adapter for moonledger."""
