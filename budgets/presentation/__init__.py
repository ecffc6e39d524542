"""The forms and tables of the budget report, and a budget as a file."""
