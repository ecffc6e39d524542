"""Reports as their readers meet them: what each one asks for, and how it is laid out."""
