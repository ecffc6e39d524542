"""Guided schedules: a loan, depreciation, a prepayment or an allocation, from its terms and without a formula."""
