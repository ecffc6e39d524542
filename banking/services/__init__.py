"""All writes to bank accounts, their lines, matches and reconciliations, and the reads that they depend on."""
