"""Takes the README's picture of a notebook in JupyterLab. Usage: screenshot.py FILE.png"""

import sys

from harness import private_jupyter
from lab import running_lab
from playwright.sync_api import expect

CELLS = [
    "ode := y'' = -2*y*y' - f(x)*(y' + y^2) + g(x):\nmu = intfactor(ode);\nfirint(ode);",
    "odsolve({y'' + 2y' + 5y = 0, y(0) = 1, y'(0) = 0})",
    "odeplot(y'' = -sin(y), y = -7..7, y' = -3..3)",
]


def main(path: str) -> None:
    with private_jupyter(), running_lab(width=1120, height=970, scale=1.5) as lab:
        lab.open("example", CELLS)
        lab.page.keyboard.press("Control+b")  # hides the file browser
        lab.menu("Run", "Run All Cells")
        expect(lab.output(len(CELLS) - 1).locator("img")).to_be_visible()
        lab.await_idle()
        lab.cell(0).locator(".jp-InputPrompt").click()
        lab.page.wait_for_load_state("networkidle")  # the fonts of the formulas
        lab.page.screenshot(path=path)


if __name__ == "__main__":
    main(sys.argv[1])
