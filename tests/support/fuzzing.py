"""Damaging files at random, and a limit on the time that reading one may take."""

import os
import re
import signal
from contextlib import contextmanager

import numpy as np

from danser.core.errors import DanserError

TRIALS = int(os.environ.get("FUZZ_TRIALS") or 30)
SEED = int(os.environ.get("FUZZ_SEED") or 0)

# Of the processor's time, so that a busy machine fails nothing. A sound read takes milliseconds.
SECONDS = 5
_JUNK = (
    *(bytes([byte]) for byte in b'\n\r\0\t "{}[(,;:=#%-+.0\xff'),
    *(
        b"\r\n",
        b"1e999",
        b"1e-320",
        b" nan ",
        b"9" * 30,
        b"1,",
        b"1 ",
        b"; a\r\n",
        b" nm",
        b"\xc2\xb2",
    ),
)


def damage(content, random):
    """One to three cuts, swaps or insertions. Long repeats are what makes parsers slow."""
    for _ in range(random.integers(1, 4)):
        start, end = sorted(random.integers(len(content) + 1, size=2))
        starts = [0, *(line.end() for line in re.finditer(b"\n", content))]
        line = starts[random.integers(len(starts))]
        junk = _JUNK[random.integers(len(_JUNK))] if random.random() < 0.9 else random.bytes(3)
        repeats = random.choice([40, 3000, 50_000])
        content = [
            content[:start],
            content[:start] + content[end:],
            content[:end] + content[start:],
            content[:start] + junk + content[start + len(junk) :],
            content[:start] + junk + content[start:],
            content[:start] + junk * repeats + content[start:],
            content[:line] + junk * repeats + content[line:],
            content[:start]
            + content[start : start + random.integers(9)] * repeats
            + content[start:],
        ][random.integers(8)]
    return content


@contextmanager
def time_limit():
    def stop(*_):
        raise AssertionError(f"reading took over {SECONDS} s")

    previous = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def refusals(files, parse):
    """How many damaged copies ``parse`` refuses. Any other exception fails the test."""
    random, refused = np.random.default_rng(SEED), 0
    for trial in range(TRIALS):
        file = files[trial % len(files)]
        whole = file.read_bytes()
        file.write_bytes(damage(whole, random))
        try:
            with time_limit():
                parse()
        except DanserError:
            refused += 1
        file.write_bytes(whole)
    return refused
