"""Benchmarks that compare moonledger's speed and memory with other ledgers. See docs/performance.md."""
