"""The cash flow statement: which accounts are cash, how an entry is split, and the sums."""
