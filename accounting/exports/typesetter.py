"""A script that reads JSON from stdin and writes a PDF to stdout. It takes the fonts' folder and a template."""

import sys
from pathlib import Path

import typst

if __name__ == "__main__":
    pdf = typst.compile(
        Path(__file__).with_name(sys.argv[2]),
        font_paths=[Path(sys.argv[1])],
        sys_inputs={"content": sys.stdin.buffer.read().decode()},
        # Accessibility tags would make a long table's file fifteen times as large.
        pdf_tags=False,
    )
    sys.stdout.buffer.write(pdf)
