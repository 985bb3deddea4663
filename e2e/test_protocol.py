"""The built program against Jupyter's own client and conformance tests."""

import signal
import subprocess
import sys

import jupyter_kernel_test
import psutil
import pytest
from jupyter_client.manager import start_new_kernel


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "ode"
    language_name = "ode"
    file_extension = ".ode"

    code_execute_result = [
        {"code": "diff(x^3, x)", "result": "3*x^2"},
        {"code": "odsolve(y' = y)", "result": "y = _C1*exp(x)"},
        {"code": "1/2 + 1/3", "mime": "text/latex", "result": r"$\displaystyle \frac{5}{6}$"},
    ]
    code_display_data = [{"code": "x^2; x^3", "mime": "text/latex"}]
    code_generate_error = "1/0"
    code_inspect_sample = "intfactor"
    completion_samples = [{"text": "intfac", "matches": {"intfactor"}}, {"text": r"\lambda", "matches": {"λ"}}]
    complete_code_samples = ["odsolve(y' = y)", "a := 1:"]
    incomplete_code_samples = ["odsolve(y' =", "1 +"]
    invalid_code_samples = ["1 + )"]
    code_history_pattern = "diff(*"
    supported_history_operations = ("tail", "range", "search")

    # The language has no print statement, pager or command that clears output.
    test_execute_stdout = test_execute_stderr = test_pager = test_clear_output = None


@pytest.fixture
def kernel():
    manager, client = start_new_kernel(kernel_name="ode")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_sigint_while_idle_is_ignored_and_sigterm_ends_cleanly(kernel):
    manager, client = kernel
    manager.signal_kernel(signal.SIGINT)
    assert client.kernel_info(reply=True, timeout=60)["content"]["implementation"] == "odekernel"
    manager.signal_kernel(signal.SIGTERM)
    assert manager.provisioner.process.wait(60) == 0


def test_kernel_ends_with_its_launcher():
    launch = (
        "import os; from jupyter_client.manager import start_new_kernel;"
        "print(start_new_kernel(kernel_name='ode')[0].provisioner.pid, flush=True); input(); os._exit(0)"
    )
    with subprocess.Popen([sys.executable, "-c", launch], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as launcher:
        orphan = psutil.Process(int(launcher.stdout.readline()))
        try:
            launcher.communicate(
                b"\n", timeout=60
            )  # the kernel shares the pipe, which closes only when both have ended
        except subprocess.TimeoutExpired:
            orphan.kill()
            raise
    assert launcher.returncode == 0
