"""Imports point down the layers, and the core runs without the add-ons."""

import ast
import graphlib
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parents[2]
PUBLIC_NAMES = ""  # The files at the top of the package. Only the command may import them.
LAYERS = [
    {"_cli"},
    {PUBLIC_NAMES},
    {"_classroom", "_notebook", "_site"},
    {"_course", "widgets"},
    {"_marking"},
    {"_parsing"},
    {"_data", "_plots", "_reader", "_worked"},
    {"_method"},
    {"_common"},
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
ADD_ONS = {"_reader", "_classroom", "_site", "_cli"}
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in ROOT.glob("swm_teach/*/**/*.py")
}

USE_THE_CORE = f"""
import sys
from IPython.core.interactiveshell import InteractiveShell

for folder in {ADD_ONS}:
    sys.modules["swm_teach." + folder] = None  # Importing it now fails.
shell = InteractiveShell.instance()

import matplotlib
matplotlib.use("Agg")
import swm_teach as swm

values = [9, -3, 13, 5]
swm.analyze(values, exact=True).plot()
swm.plots.comparison(swm.datasets.nile(), 3)
swm.worked_example(values).to_latex()
swm.worksheet(4).to_html(key=True)
assert swm.check(values, "7, -2, -2, 6").correct
assert shell.run_cell_magic("answer", "9, -3, 13, 5", "2C4 = 12\\nC4 = 6").lines
for name in swm.exercises.names():
    swm.exercises.get(name).solution()
for name in ("SignRule", "MatrixBuilder", "Tone", "Practice"):
    getattr(swm.widgets, name)()._ipython_display_()
for name in ("WorkedExample", "Sieve", "Rebuild", "Mixer"):
    getattr(swm.widgets, name)(values)._ipython_display_()
"""


def imports(module):
    """List the package's modules that this one imports, but for a result's `plot()`."""
    package = ".".join(FILES[module].relative_to(ROOT).parts[:-1])
    nodes = [ast.parse(FILES[module].read_text("utf-8"))]
    found = set()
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
    """Give "_method" for "swm_teach._method.sieve"."""
    return module.split(".")[1] if module in FILES else PUBLIC_NAMES


def test_imports_point_down_the_layers():
    astray = [
        (module, name)
        for module in FILES
        for name in imports(module)
        if folder(name) != folder(module) and DEPTH[folder(name)] <= DEPTH[folder(module)]
    ]
    assert astray == []


def test_no_files_import_each_other():
    order = graphlib.TopologicalSorter({module: imports(module) for module in FILES})
    assert set(FILES) <= set(order.static_order())


def test_only_the_explorer_joins_the_core_to_an_add_on():
    joins = {
        module
        for module in FILES
        for name in imports(module)
        if folder(module) not in ADD_ONS and folder(name) in ADD_ONS
    }
    assert {module for module in joins if "explorer" not in module} == set()


def test_the_core_runs_without_the_add_ons(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    run = subprocess.run([sys.executable, "-X", "utf8", "-c", USE_THE_CORE], capture_output=True)
    assert run.returncode == 0, run.stderr.decode()
