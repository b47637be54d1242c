"""Export the saved lessons as linked HTML pages that need no network.

python docs/scripts/export_lessons.py [FOLDER]
"""

import re
import sys
from html import escape
from pathlib import Path

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter

LESSONS = Path(__file__).resolve().parents[2] / "notebooks"
STYLE = """<style>
main { max-width: 54em; margin: auto }
body { --jp-content-font-size1: 16px }
math { font-size: 1.1em }
math[display=block] { margin: 0.8em 0 }
mtd { padding: 0.15em 0.3em }
mtd[columnalign=left] { text-align: -webkit-left }
mtd[columnalign=right] { text-align: -webkit-right }
/* Brackets stretch only where a mathematics font is installed, so a matrix gets borders. */
mo:has(+ mtable), mtable + mo { display: none }
mo + mtable { border-inline: 1.5px solid; border-radius: 6px }
mo + mtable mtd { height: 2.2em; vertical-align: middle }
.jp-InputPrompt, .jp-OutputPrompt { display: none }
summary { cursor: pointer }
</style>"""


def with_mathml(text: str) -> str:
    """Typeset formulas now, since nbconvert's MathJax would be fetched by every reader."""

    def formula(match: re.Match[str]) -> str:
        latex = re.sub(r"\\begin\{aligned\}", r"\\begin{array}{rllr}", match[2])
        latex = latex.replace(r"\end{aligned}", r"\end{array}").replace(r"\displaystyle", "")
        latex = latex.replace(r"\ln", r"\,\ln\,")
        return convert(latex, display="block" if match[1] == "$$" else "inline")

    return re.sub(r"(\$\$?)(.+?)\1", formula, text, flags=re.DOTALL)


def described_image(output: nbformat.NotebookNode) -> str:
    """Give a figure the text alternative that nbconvert's template would leave out."""
    alt = escape(output.metadata.get("image/png", {}).get("alt", "A figure"))
    return f'<img alt="{alt}" src="data:image/png;base64,{output.data["image/png"]}">'


def page_of(lesson: Path) -> str:
    notebook = nbformat.read(lesson, as_version=4)
    title = notebook.cells[0].source.splitlines()[0].removeprefix("# ")
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = with_mathml(cell.source.replace(".ipynb)", ".html)"))
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/latex" in data:
                output.data = {"text/html": with_mathml(data["text/latex"])}
            elif "image/png" in data:
                output.data = {"text/html": described_image(output)}
    exporter = HTMLExporter(exclude_anchor_links=True)
    page, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": title}})
    page = re.sub(r"<script\b.*?</script>", "", page, flags=re.DOTALL)
    return page.replace("</head>", f"{STYLE}</head>")


if __name__ == "__main__":
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "site")
    folder.mkdir(parents=True, exist_ok=True)
    for number, lesson in enumerate(sorted(LESSONS.glob("*.ipynb"))):
        page = page_of(lesson)
        for name in [lesson.stem, "index"] if number == 0 else [lesson.stem]:
            (folder / f"{name}.html").write_text(page, encoding="utf-8")
    print(f"Open {folder / 'index.html'}")
