"""How a command ends when it fails or is stopped."""

from __future__ import annotations

import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import click

from .._base.errors import CycleError, DilworthError, InputError
from .._base.threads import SOLVER_THREAD
from .messages import abandon, complain

_BAD_INPUT = 1
_INTERRUPTED = 130
_TERMINATING_SIGNALS = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP")]


class _Terminated(BaseException):
    """A signal to end. Like Ctrl-C, it unwinds the command, which removes drafts and workers."""


@contextmanager
def reporting_failures() -> Iterator[None]:
    """Turn a failure into a message and an exit status."""
    try:
        with _unwinding_on_signals():
            yield
    except CycleError as error:
        _fail(error.message, error.hint.replace("condense=True", "--condense"))
    except DilworthError as error:
        _fail(error.message, error.hint)
    except MemoryError:
        _fail("out of memory")
    except ImportError as error:
        if "failed to map segment" not in str(error):
            raise
        _fail("out of memory")
    except KeyboardInterrupt:
        if any(thread.name == SOLVER_THREAD for thread in threading.enumerate()):
            # The interpreter would wait for HiGHS, and everything else is cleaned up by now.
            os._exit(_INTERRUPTED)
        sys.exit(_INTERRUPTED)
    except _Terminated as request:
        os.kill(os.getpid(), request.args[0])  # The sender expects to see that signal.
        sys.exit(128 + request.args[0])
    except BrokenPipeError:
        abandon(sys.stdout)
        sys.exit(0)
    except OSError as error:
        if error.errno == errno.ENOMEM:
            _fail("out of memory")
        abandon(sys.stdout)
        _fail(f"cannot write the output: {error.strerror or error}")


@contextmanager
def checking_usage() -> Iterator[None]:
    """Report an `InputError` as wrong usage. This is for checks made before any file is read."""
    try:
        yield
    except InputError as error:
        raise click.UsageError("; ".join(filter(None, [error.message, error.hint]))) from None


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    def unwind(number: int, _: object) -> NoReturn:
        signal.signal(number, signal.SIG_IGN)  # `timeout` and job schedulers send it twice.
        raise _Terminated(number)

    # A signal that is ignored, as under nohup, stays ignored.
    taken = [
        number for number in _TERMINATING_SIGNALS if signal.getsignal(number) == signal.SIG_DFL
    ]
    if threading.current_thread() is not threading.main_thread():
        taken = []
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _fail(message: str, hint: str = "") -> NoReturn:
    complain(f"error: {message}")
    if hint:
        complain(f"hint: {hint}")
    sys.exit(_BAD_INPUT)
