"""A Jupyter kernel for a student's code, which is killed if it runs away."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from queue import Empty
from typing import Any

import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from jupyter_core.utils import ensure_event_loop
from nbformat import NotebookNode, v4

#: Runs code within a number of seconds, and returns its outputs.
Execute = Callable[[str, float], list[NotebookNode]]

MOST_BYTES = 3e9  # a lab needs about a tenth of this
_START_SECONDS = 120
_POLL_SECONDS = 0.2
_MOST_OUTPUTS, _MOST_CHARACTERS = 50, 20_000
_OUTPUTS = ("stream", "display_data", "execute_result", "error")


class Stopped(Exception):
    """The kernel is lost. The message says what the code did, such as "ended Python"."""


@contextmanager
def started(folder: Path) -> Iterator[Execute]:
    """Start this very Python in ``folder``, whatever kernels the user has registered.

    It is killed at the end and never interrupted: a loop can ignore an interrupt.
    """
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), cache_ports=True)
    manager.start_kernel(
        cwd=str(folder),
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "NBGRADER_EXECUTION": "autograde"},
        extra_arguments=["--HistoryManager.hist_file=:memory:"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    client = manager.client()
    try:
        client.start_channels(stdin=False, hb=False, control=False)
        client.wait_for_ready(_START_SECONDS)
        yield partial(_execute, manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
        if not (loop := ensure_event_loop()).is_running():
            loop.close()  # Jupyter opens one for each thread, and leaves it open


def _execute(
    manager: KernelManager, client: BlockingKernelClient, code: str, seconds: float
) -> list[NotebookNode]:
    request = client.execute(code, allow_stdin=False, stop_on_error=False)
    deadline = time.monotonic() + seconds

    def answers(receive: Callable[..., dict[str, Any]]) -> Iterator[dict[str, Any]]:
        while time.monotonic() < deadline:
            try:
                message = receive(timeout=_POLL_SECONDS)
            except Empty:
                if not manager.is_alive():
                    raise Stopped("ended Python") from None
            else:
                if message["parent_header"].get("msg_id") == request:
                    yield message
            if _memory(manager) > MOST_BYTES:
                raise Stopped(f"took over {MOST_BYTES / 1e9:g} GB of memory")
        raise Stopped(f"ran for over {seconds:g} seconds, as an endless loop does")

    outputs: list[NotebookNode] = []
    for message in answers(client.get_iopub_msg):
        kind = message["msg_type"]
        if message["content"].get("execution_state") == "idle":
            break
        if kind == "error" or (kind in _OUTPUTS and len(outputs) < _MOST_OUTPUTS):
            outputs.append(v4.output_from_msg(message))
            if kind == "stream":
                outputs[-1].text = outputs[-1].text[:_MOST_CHARACTERS]
    reply = next(answers(client.get_shell_msg))["content"]
    if any(part.get("source") == "ask_exit" for part in reply.get("payload", [])):
        raise Stopped("ended Python")
    if reply["status"] != "ok" and all(output.output_type != "error" for output in outputs):
        outputs.append(error(reply.get("evalue", "The cell failed.")))
    return outputs


def error(words: str) -> NotebookNode:
    """Return an output that fails a check, and shows these words."""
    return v4.new_output("error", ename="NotYet", evalue=words, traceback=[words])


def _memory(manager: Any) -> int:
    with suppress(psutil.Error):
        process = psutil.Process(manager.provisioner.pid)
        # On Windows, a virtual environment's python.exe only launches the real one.
        family = [process, *process.children()] if os.name == "nt" else [process]
        return sum(member.memory_info().rss for member in family)
    return 0
