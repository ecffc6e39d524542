"""All writes to budgets, and the rules that their amounts follow."""
