"""Imports point down the layers, and no files import each other in a circle."""

import ast
import graphlib
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parents[2]
LAYERS = {
    "_cli": 1,
    "_classroom": 2,
    "_notebook": 2,
    "_site": 2,
    "_course": 3,
    "widgets": 3,
    "_marking": 4,
    "_parsing": 5,
    "_data": 6,
    "_plots": 6,
    "_reader": 6,
    "_worked": 6,
    "_method": 7,
    "_common": 8,
}
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for folder in LAYERS
    for file in (ROOT / "swm_teach" / folder).rglob("*.py")
}


def imports(module):
    """List the package's modules that this one imports, but for a result's `plot()`."""
    package = ".".join(FILES[module].relative_to(ROOT).parts[:-1])
    nodes, found = [ast.parse(FILES[module].read_text("utf-8"))], set()
    for node in nodes:
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{base}.{alias.name}" for alias in node.names)
            found |= {name if name in FILES else base for name in names}
        if (module, getattr(node, "name", "")) != ("swm_teach._method.result", "plot"):
            nodes += ast.iter_child_nodes(node)
    return {name for name in found if name.partition(".")[0] == "swm_teach"}


def folder(module):
    return [*module.split("."), "the top"][1]


def test_imports_point_down_the_layers():
    astray = [
        (module, name)
        for module in FILES
        for name in imports(module)
        if folder(name) != folder(module)
        and LAYERS.get(folder(name), 1.5) <= LAYERS[folder(module)]
    ]
    assert astray == []


def test_no_files_import_each_other():
    order = graphlib.TopologicalSorter({module: imports(module) for module in FILES})
    assert set(FILES) <= set(order.static_order())
