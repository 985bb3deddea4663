"""The kernel in a real JupyterLab."""

import re

import pytest
from harness import EXAMPLES, read_notebook
from lab import running_lab
from playwright.sync_api import expect

FORMULA = "mjx-container"
# MathJax shows a syntax error as a node of its own, and an unknown macro in red.
BAD_FORMULA = "mjx-merror, [data-mjx-error], mjx-mtext[style*='red']"
LONG_CELL = "".join(f"expand((a + b + c + d + f + {n})^24):" for n in range(1, 5000))


@pytest.fixture(scope="module")
def lab():
    with running_lab() as lab:
        yield lab


def prompt(lab, index):
    return lab.cell(index).locator(".jp-InputPrompt")


def test_launcher_shows_the_logo(lab):
    lab.visit()
    logo = lab.page.locator(".jp-LauncherCard[title='ODE'] img").first
    expect(logo).to_have_attribute("src", re.compile("kernelspecs/ode/logo"))
    expect(logo).to_have_js_property("naturalWidth", 64)


def test_formulas_are_typeset_and_pictures_shown(lab):
    lab.open("output", ["odsolve(y'' + y = x)  # a comment", "odeplot(y' = x - y, x = -2..2)"])
    lab.menu("Run", "Run All Cells")
    expect(lab.output(0).locator(FORMULA).last).to_be_visible()
    expect(lab.output(1).locator("img")).to_be_visible()
    assert lab.output(1).locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 100
    expect(lab.page.locator(BAD_FORMULA)).to_have_count(0)
    # The comment has a colour of its own, so the primes have opened no string.
    expect(lab.cell(0).locator(".cm-line span").last).to_have_text("# a comment")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example_is_typeset(lab, path):
    cells = [cell for cell in read_notebook(path).cells if cell.cell_type == "code"]
    lab.open(path.stem, [cell.source for cell in cells] + ["x^2"])
    lab.menu("Run", "Run All Cells")
    expect(lab.output(len(cells)).locator(FORMULA)).to_be_attached()
    expect(lab.page.locator(f".jp-RenderedLatex:not(:has({FORMULA}))")).to_have_count(0)
    expect(lab.page.locator(BAD_FORMULA)).to_have_count(0)


def test_tab_completes_and_shift_tab_explains(lab):
    lab.open("help", [""])
    editor = lab.cell(0).locator(".cm-content")
    editor.click()
    lab.page.keyboard.type("intfa")
    lab.page.keyboard.press("Tab")
    expect(lab.page.locator(".jp-Completer-item")).to_have_text(["intfactor"])
    lab.page.keyboard.press("Enter")
    expect(editor).to_have_text("intfactor")
    lab.page.keyboard.press("Shift+Tab")
    expect(lab.page.locator(".jp-Tooltip")).to_contain_text("integrating factor")


def test_interrupt_keeps_the_variables_and_restart_forgets_them(lab):
    lab.open("life", ["kept := 41:", f"started; {LONG_CELL} finished;", "kept + 1"])
    lab.menu("Run", "Run All Cells")
    expect(lab.output(1).locator(FORMULA)).to_be_attached()
    lab.menu("Kernel", "Interrupt Kernel")
    expect(lab.output(1)).to_contain_text(re.compile("interrupted", re.IGNORECASE))
    lab.await_idle()
    lab.run(2)
    expect(lab.output(2)).to_have_text(re.compile("42"))

    lab.menu("Kernel", "Restart Kernel and Clear Outputs of All Cells…")
    with lab.page.expect_response(re.compile("/restart")):
        lab.page.locator(".jp-Dialog .jp-mod-accept").click()
    expect(lab.output(2)).to_have_text("")
    lab.await_idle()
    lab.run(2)
    expect(prompt(lab, 2)).to_have_text("[1]:")
    expect(lab.output(2)).to_contain_text("kept")


def test_run_all_stops_at_an_error(lab):
    lab.open("error", ["x^2", "1/0", "x^3", "x^4"])
    lab.menu("Run", "Run All Cells")
    expect(lab.output(1)).to_contain_text("division by zero")
    for index, text in enumerate(["[1]:", "[2]:", "[ ]:", "[ ]:"]):
        expect(prompt(lab, index)).to_have_text(text)
    expect(lab.output(2)).to_have_text("")
    lab.run(3)
    expect(prompt(lab, 3)).to_have_text("[3]:")
