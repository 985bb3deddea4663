"""Measures start-up, memory and round trip beside ipykernel, and memory over a long session."""

import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import psutil
import zmq
from harness import private_jupyter
from jupyter_client.manager import KernelManager

LAUNCHES = 9
ROUND_TRIPS = 300
SESSION_CELLS = 20_000
MIB = 2**20


class Client:
    """The least that drives a kernel, so that little of the time is the client's own."""

    def __init__(self, manager: KernelManager, context: "zmq.Context[zmq.Socket[bytes]]") -> None:
        self.session = manager.session
        self.shell, self.iopub = context.socket(zmq.DEALER), context.socket(zmq.SUB)
        self.iopub.subscribe(b"")
        for socket, port in ((self.shell, manager.shell_port), (self.iopub, manager.iopub_port)):
            socket.reconnect_ivl = 1  # ms; the default of 100 would hide a fast start
            socket.rcvtimeo = 60_000
            socket.connect(f"tcp://{manager.ip}:{port}")

    def ask(self, kind: str, **content: object) -> bytes:
        """Waits for a good reply, and returns the request's id."""
        request = self.session.msg(kind, content)
        self.session.send(self.shell, request)
        reply = self.shell.recv_multipart()[-1]
        if b'"ok"' not in reply:
            raise RuntimeError(f"{content} gave {reply!r}")
        return str(request["msg_id"]).encode()

    def await_subscription(self) -> None:
        while not self.iopub.poll(100):
            self.ask("kernel_info_request")

    def execute(self, code: str) -> None:
        """Waits for the reply and for idle, as a front end does."""
        asked = self.ask("execute_request", code=code, silent=False)
        while True:
            *_, parent, _, content = self.iopub.recv_multipart()
            if asked in parent and b'"idle"' in content:
                return


class Kernel(NamedTuple):
    client: Client
    process: psutil.Process
    startup: float  # seconds from launch to the first kernel_info_reply

    def memory(self) -> float:
        return self.process.memory_info().rss / MIB


@contextmanager
def launched(name: str) -> Iterator[Kernel]:
    manager = KernelManager(kernel_name=name)
    command, _ = manager.pre_start_kernel()  # chooses the ports and writes the connection file
    context: zmq.Context[zmq.Socket[bytes]] = zmq.Context()
    client = Client(manager, context)
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            client.ask("kernel_info_request")
            startup = time.perf_counter() - start
            client.await_subscription()
            yield Kernel(client, psutil.Process(process.pid), startup)
        finally:
            process.kill()
            context.destroy(linger=0)
            manager.cleanup_connection_file()


def measure(name: str) -> dict[str, float]:
    """Returns medians."""
    startups, memories, trips = [], [], []
    for _ in range(LAUNCHES):
        with launched(name) as kernel:
            startups.append(kernel.startup * 1000)
            memories.append(kernel.memory())
            for _ in range(ROUND_TRIPS):
                start = time.perf_counter()
                kernel.client.execute("1 + 1")
                trips.append((time.perf_counter() - start) * 1000)
    samples = {"start-up, ms": startups, "idle memory, MiB": memories, "round trip of 1 + 1, ms": trips}
    return {figure: statistics.median(values) for figure, values in samples.items()}


def long_session() -> None:
    """Runs cells that all differ, in their names too."""
    forms = [
        "odsolve(y' = {n}*y + a_{n}*x)",
        "intfactor(y'' = {n}*y'^2/y + f_{n}(x)*y')",
        "last := factor(x^2 - {n}^2*b_{n}^2)",
        "int(x*exp({n}*x), x)",
    ]
    with launched("ode") as kernel:
        for n in range(1, SESSION_CELLS + 1):
            kernel.client.execute(forms[n % len(forms)].format(n=n))
            if n in (1000, SESSION_CELLS):
                print(f"resident memory after {n} different cells: {kernel.memory():.1f} MiB")


def main() -> None:
    with private_jupyter():
        ours, theirs = measure("ode"), measure("python3")
        print(f"{'':24}{'odekernel':>10}{'ipykernel':>10}{'ratio':>8}")
        for figure in ours:
            print(f"{figure:24}{ours[figure]:10.2f}{theirs[figure]:10.2f}{ours[figure] / theirs[figure]:8.3f}")
        long_session()


if __name__ == "__main__":
    main()
