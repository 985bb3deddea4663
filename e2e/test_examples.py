"""The example notebooks give the outputs that they were saved with."""

import nbformat
import pytest
from harness import EXAMPLES, execute, read_notebook
from nbconvert import HTMLExporter

PICTURES = {"image/svg+xml", "image/png", "application/pdf"}
RICH = PICTURES | {"text/latex", "text/markdown"}


def shown(cell):
    """A cell's outputs without the bytes of pictures, which hang on rounding, and without emptied progress lines."""
    return [
        {mime: mime in PICTURES or text for mime, text in output.data.items()} if "data" in output else output
        for output in cell.outputs
        if output.get("data") != {"text/plain": ""}
    ]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(path):
    saved, fresh = read_notebook(path), execute(read_notebook(path))
    nbformat.validate(fresh)
    for old, new in zip(saved.cells, fresh.cells, strict=True):
        if new.cell_type != "code":
            continue
        assert shown(new) == shown(old), f"{new.source}\nIf the new output is right, run 'make examples'."
        assert any(RICH & set(output.get("data", {})) for output in new.outputs), new.source

    html, _ = HTMLExporter().from_notebook_node(fresh)
    assert 'data-mime-type="text/latex"' in html
