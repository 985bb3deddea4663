"""Notebooks export to PDF, for which every formula must be valid LaTeX. The pages are kept in build/."""

import csv
import os
import re
import subprocess
from pathlib import Path

import pytest
from harness import EXAMPLES, ROOT, execute, new_notebook, read_notebook
from nbconvert import HTMLExporter, LatexExporter
from nbconvert.writers import FilesWriter

BUILD = ROOT / "build"


def export(name, notebook):
    """Does what 'nbconvert --to pdf' does, but stops at a LaTeX error and reads the log."""
    for exporter in (HTMLExporter(), LatexExporter()):
        resources = {"metadata": {"name": name}, "output_files_dir": name + "_files"}
        FilesWriter(build_directory=str(BUILD)).write(*exporter.from_notebook_node(notebook, resources), name)
    latex = subprocess.run(
        ["xelatex", "-interaction=batchmode", "-halt-on-error", name + ".tex"], cwd=BUILD, capture_output=True
    )
    log = (BUILD / (name + ".log")).read_text(errors="replace")
    assert latex.returncode == 0, log[-2000:]
    assert not re.findall(r"Missing character: .*", log)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(path):
    export(path.stem, execute(read_notebook(path)))


def test_equations():
    path = Path(os.environ.get("EQUATIONS", ROOT / "e2e" / "textbook.tsv"))
    with path.open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    cells = [f"ode := {row['ode']};  # {row.get('id', '')}\nintfactor(ode);\nodsolve(ode);" for row in rows]
    export(path.stem, execute(new_notebook(cells), allow_errors=True))
