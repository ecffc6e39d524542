"""Speed and memory beside other ledgers, as ratios within one run. See docs/performance.md."""
