"""Lists the Python interface of a source tree: each public name of its models, services, reports and tasks.

At a release: `python moonledger/tests/stored/interface.py > moonledger/tests/stored/VERSION.interface.txt`
"""

import ast
import re
import sys
from pathlib import Path

INTERFACE = re.compile(
    r"(?!moonledger)\w+\.(models|services|reports|tasks|limits)\b"
    r"|accounting\.(actor|dates|errors|money|transactions)$"
    r"|partners\.(netting|sides)$"
    r"|entries\.(recurring|review|imports(?!\.api)|forecast\.query)\b"
)


def lines_of(root):
    """`module name`, followed for a function by its parameters. One that has a default ends in `=`."""
    for path in sorted(root.glob("[a-z]*/**/*.py")):
        module = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        if INTERFACE.match(module):
            yield from (f"{module} {name}" for name in _defined(ast.parse(path.read_text()).body))


def _defined(body, prefix=""):
    for node in body:
        if isinstance(node, ast.FunctionDef) and (node.name == "__init__" or not node.name.startswith("_")):
            is_plain = not any("property" in ast.unparse(each) for each in node.decorator_list)
            yield f"{prefix}{node.name}" + (f"({','.join(_parameters(node.args))})" if is_plain else "")
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("_") and node.name != "Meta":
            yield prefix + node.name
            yield from _defined(node.body, f"{prefix}{node.name}.")
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            yield from ast.literal_eval(node.value)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names = (each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
            yield from (prefix + name for name in names if len(name) > 1 and not name.startswith("_"))


def _parameters(arguments):
    positional = [each.arg for each in (*arguments.posonlyargs, *arguments.args)]
    required = len(positional) - len(arguments.defaults)
    yield from (
        name + "=" * (at >= required) for at, name in enumerate(positional) if name not in ("self", "cls")
    )
    if arguments.kwonlyargs:
        yield "*"
    for each, default in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True):
        yield each.arg + "=" * (default is not None)


if __name__ == "__main__":
    sys.stdout.write("".join(f"{line}\n" for line in lines_of(Path.cwd())))
