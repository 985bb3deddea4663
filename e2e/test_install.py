"""Each way to install with pip gives a kernel that runs the tour, in a new environment that is never activated."""

import os
import subprocess
import venv

import pytest
from harness import ROOT, TOUR


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name not in ("JUPYTER_PATH", "VIRTUAL_ENV")}
    return subprocess.check_output(command, cwd=cwd, env=environment, text=True)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("an environment")
    venv.create(prefix, with_pip=True)
    run(prefix / "bin/python", "-m", "pip", "install", "nbclient", cwd=prefix)
    return prefix


@pytest.mark.parametrize("source", ["wheel", "folder", "git"])
def test_pip_install(source, prefix, tmp_path):
    def pip(*args):
        run(prefix / "bin/python", "-m", "pip", *args, cwd=tmp_path)

    if source == "wheel":
        pip("wheel", "--wheel-dir", tmp_path, ROOT)
        pip("install", *tmp_path.glob("odekernel-*.whl"))
    else:
        pip("install", ROOT if source == "folder" else "git+" + ROOT.as_uri())
    try:
        assert run(prefix / "bin/odekernel", "eval", "diff(x^3, x)", cwd=tmp_path) == "3*x^2\n"
        run(prefix / "bin/jupyter-execute", TOUR, cwd=tmp_path)
    finally:
        pip("uninstall", "--yes", "odekernel")
    assert not list(prefix.glob("share/jupyter/kernels/ode/*"))
