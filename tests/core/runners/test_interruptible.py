import threading

import pytest

from danser.core.errors import Cancelled
from danser.core.progress import Progress
from danser.core.runners.interruptible import interruptible
from support.jobs import Watcher


def test_messages_reach_the_host_in_order_on_the_calling_thread():
    @interruptible
    def calculate(value, progress):
        progress.part(0.25, 1, "stage").advance(1)
        progress.warn("doubt")
        return 2 * value

    threads = set()
    watcher = Watcher("stage", lambda: threads.add(threading.current_thread()))
    progress = Progress(watcher)
    assert calculate(21, progress) == 42
    assert (watcher.fractions, progress.warnings) == ([0.25, 1], ["doubt"])
    assert threads == {threading.current_thread()}


def test_an_error_reaches_the_caller(progress):
    with pytest.raises(ZeroDivisionError):
        interruptible(lambda _: 1 / 0)(progress)


def test_a_cancel_does_not_wait_for_a_long_call_and_the_work_ends_at_its_next_check():
    watcher, release, stopped = Watcher(), threading.Event(), threading.Event()

    @interruptible
    def calculate(progress):
        watcher.cancel()
        release.wait(30)
        with pytest.raises(Cancelled):
            progress.check()
        stopped.set()

    with pytest.raises(Cancelled):
        calculate(Progress(watcher))
    assert not stopped.is_set()
    release.set()
    assert stopped.wait(30)
