"""Knowing a function by what it is: after `from math import log2 as lg`, `lg` is `math.log2`."""

import ast
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

MODULES = {"_math_": math, "_np_": np}
"""Names for the two modules that no student's variable will hide."""


def spell_out(tree: ast.AST, scope: Mapping[str, Any]) -> None:
    """Rewrite in place each call by a bare name, of a function of math or NumPy, in full."""
    nodes = list(ast.walk(tree))
    known = dict(scope)
    for node in nodes:
        match node:
            case ast.arg(arg=name) | ast.Name(id=name, ctx=ast.Store()):
                known.pop(name, None)
            case ast.ImportFrom(module="math" | "numpy"):
                module = math if node.module == "math" else np
                known |= {a.asname or a.name: getattr(module, a.name, None) for a in node.names}
    for node in nodes:
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            function = known.get(node.func.id)
            name = getattr(function, "__name__", "")
            for prefix, module in MODULES.items():
                if function is not None and vars(module).get(name) is function:
                    owner = ast.copy_location(ast.Name(prefix, ast.Load()), node.func)
                    node.func = ast.copy_location(ast.Attribute(owner, name, ast.Load()), node.func)
