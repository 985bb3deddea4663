"""A JupyterLab on the loopback address, and the system's Chromium to drive it."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from harness import new_notebook
from playwright.sync_api import Locator, Page, expect, sync_playwright

PATIENCE = 120  # seconds; it only ends a wait that would otherwise hang

SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "completer-extension/manager": {"providerTimeout": PATIENCE * 1000},
    "notebook-extension/tracker": {"windowingMode": "none"},  # keeps cells that are out of sight in the page
}


@dataclass
class Lab:
    page: Page
    folder: Path
    address: str
    token: str

    def visit(self, path: str = "") -> None:
        self.page.goto(f"{self.address}lab{path}?reset&token={self.token}")

    def open(self, name: str, cells: list[str]) -> None:
        """Opens a new notebook and waits for its kernel."""
        nbformat.write(new_notebook(cells), self.folder / f"{name}.ipynb")
        self.visit(f"/tree/{name}.ipynb")
        self.await_idle()

    def await_idle(self) -> None:
        expect(self.page.locator("#jp-main-statusbar")).to_contain_text("ODE | Idle")

    def menu(self, title: str, item: str) -> None:
        self.page.locator(".lm-MenuBar-itemLabel").get_by_text(title, exact=True).click()
        self.page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()

    def cell(self, index: int) -> Locator:
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def output(self, index: int) -> Locator:
        return self.cell(index).locator(".jp-OutputArea")

    def run(self, index: int) -> None:
        self.cell(index).locator(".cm-content").click()
        self.page.keyboard.press("Control+Enter")


@contextmanager
def running_lab(width: int = 1280, height: int = 900, scale: float = 1) -> Iterator[Lab]:
    """Call it within harness.private_jupyter. The variable CHROMIUM can name the browser."""
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    chromium = next(filter(None, map(shutil.which, names)), None)
    if chromium is None:
        raise RuntimeError("Chromium is not on PATH: install it, or set CHROMIUM to its path")
    expect.set_options(timeout=PATIENCE * 1000)
    token = secrets.token_hex()
    with tempfile.TemporaryDirectory() as folder, serving(folder, token) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=scale)
        page.set_default_timeout(PATIENCE * 1000)
        yield Lab(page, Path(folder), address, token)


@contextmanager
def serving(folder: str, token: str) -> Iterator[str]:
    """Runs the server and yields its address."""
    for plugin, values in SETTINGS.items():
        path = Path(os.environ["JUPYTER_CONFIG_DIR"], "lab/user-settings/@jupyterlab", plugin + ".jupyterlab-settings")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--log-level=ERROR"]
    options += [f"--IdentityProvider.token={token}", "--LabApp.extension_manager=readonly"]
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=folder) as server:
        try:
            yield await_address(server)
        finally:
            server.terminate()


def await_address(server: "subprocess.Popen[bytes]") -> str:
    announcement = Path(os.environ["JUPYTER_RUNTIME_DIR"], f"jpserver-{server.pid}.json")
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        try:
            info = json.loads(announcement.read_text())
            socket.create_connection(("127.0.0.1", info["port"])).close()
            return str(info["url"])
        except (OSError, json.JSONDecodeError):
            time.sleep(0.1)
    raise RuntimeError("JupyterLab did not start")
