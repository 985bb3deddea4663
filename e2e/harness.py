"""What the end-to-end tests and scripts share: a Jupyter that knows ./odekernel and none of the user's settings."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "odekernel"
EXAMPLES = sorted((ROOT / "examples").glob("*.ipynb"))
TOUR = ROOT / "examples" / "tour.ipynb"


@contextmanager
def private_jupyter() -> Iterator[None]:
    """Installs the kernelspec into a scratch folder, and points this process and its children at it."""
    with tempfile.TemporaryDirectory() as prefix:
        subprocess.run([PROGRAM, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
        folders = {
            "JUPYTER_PATH": "share/jupyter",
            "JUPYTER_CONFIG_DIR": "config",
            "JUPYTER_DATA_DIR": "data",
            "JUPYTER_RUNTIME_DIR": "runtime",
            "IPYTHONDIR": "ipython",
        }
        with mock.patch.dict(os.environ, {name: str(Path(prefix, folder)) for name, folder in folders.items()}):
            yield


def new_notebook(cells: list[str]) -> nbformat.NotebookNode:
    notebook: nbformat.NotebookNode = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(code) for code in cells],
        metadata={"kernelspec": {"name": "ode", "display_name": "ODE", "language": "ode"}},
    )
    return notebook


def read_notebook(path: Path) -> nbformat.NotebookNode:
    notebook: nbformat.NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def execute(notebook: nbformat.NotebookNode, allow_errors: bool = False) -> nbformat.NotebookNode:
    return NotebookClient(notebook, allow_errors=allow_errors, timeout=120, record_timing=False).execute()
