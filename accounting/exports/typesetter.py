"""A script: turns the JSON on its input into a PDF on its output, with the fonts of the folder that it is given."""

import sys
from pathlib import Path

import typst

if __name__ == "__main__":
    pdf = typst.compile(
        Path(__file__).with_name("report.typ"),
        font_paths=[Path(sys.argv[1])],
        sys_inputs={"content": sys.stdin.buffer.read().decode()},
        pdf_tags=False,  # they make a long table's file fifteen times as large
    )
    sys.stdout.buffer.write(pdf)
