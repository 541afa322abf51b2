"""Ctrl-C stops long calls.

A signal that is pending when a call returns is raised then too. So these tests raise only in the
third run of their handler within one call into the core, which only a call that polls can give.
"""

import io
import signal
import subprocess
import threading
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
import pytest

import dilworth as dw
from dilworth._base.labels import interruptible

RANDOM = np.random.default_rng(0)


@contextmanager
def ctrl_c_when(is_due):
    def handle(_, frame):
        if is_due(frame):
            signal.setitimer(signal.ITIMER_PROF, 0)
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGPROF, handle)
    signal.setitimer(signal.ITIMER_PROF, 0.01, 0.01)
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def within_one_call(file=""):
    places = []

    def is_due(frame):
        if frame.f_code.co_filename.endswith(file) and "dilworth" in frame.f_code.co_filename:
            places.append((frame, frame.f_lasti))
        return len(places) > 2 and places[-1] == places[-2] == places[-3]

    return is_due


def hard_flow(noise=0):
    random, weights = np.random.default_rng(1), {}
    for weight in random.integers(1, 1000, 20).tolist():
        for edge in pairwise(["s", *sorted(random.choice(30, 15, replace=False).tolist()), "t"]):
            weights[edge] = weights.get(edge, 0) + weight + int(random.integers(noise + 1))
    return weights


def long_common_subsequence():
    index = dw.PathIndex(dw.random_path_partition(20_000, 200_000, 100))
    index.longest_common_subsequence(RANDOM.integers(100, size=20_000), list(range(100)) * 200)


def naive_chain():
    n = 200_000
    index = dw.PathIndex(dw.random_path_partition(n, 0, 1))
    spans = np.c_[np.arange(n), np.arange(n) + 1]
    index.chain_arrays(np.arange(n), np.arange(n + 1), spans, method="naive")


def noisy_reads():
    bases = RANDOM.choice(list("ACGT"), 200_000)
    aligner = dw.Aligner(io.StringIO(f"S\ta\t{''.join(bases)}\n"), threads=1)
    bases[RANDOM.random(len(bases)) < 0.2] = "A"
    aligner.align("".join(bases) * 100)


LONG_CALLS = {
    "k2": lambda: dw.width(dw.random_path_partition(200_000, 1_000_000, 5000), "k2"),
    "k3": lambda: dw.width(dw.random_path_partition(200_000, 1_000_000, 2000), "k3"),
    "greedy": lambda: dw.heuristic_cover(dw.random_dag(200_000, 400_000)),
    "closure": lambda: dw.transitive_closure(dw.random_dag(20_000, 2_000_000)),
    "subsequence": long_common_subsequence,
    "chain": naive_chain,
    "align": noisy_reads,
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_call_into_the_core(name):
    with ctrl_c_when(within_one_call()):
        LONG_CALLS[name]()
    assert dw.width([(0, 1), (0, 2)]) == 2


def test_annealing():
    with ctrl_c_when(within_one_call("annealing.py")):
        dw.decompose(hard_flow(noise=9), "mpe")


def test_highs_is_stopped_too():
    model = dw.WalkModel(hard_flow(noise=9))
    excess, worst = model.load(model.walk_weights()) - model.flow, model.variables(1)
    model.add(excess <= worst, -worst <= excess)
    before = set(threading.enumerate())
    with ctrl_c_when(lambda _: any(t.is_alive() for t in set(threading.enumerate()) - before)):
        model.minimize(worst)
    for solver in set(threading.enumerate()) - before:
        solver.join(120)
        assert not solver.is_alive()


def test_work_in_blocks_keeps_the_order():
    symbols = RANDOM.permutation(150_000) * 7919
    index = dw.PathIndex(
        dw.Graph.from_edges(np.argsort(symbols)[:-1], np.argsort(symbols)[1:]), threads=1
    )
    found = index.longest_increasing_subsequence(symbols)
    assert found.vertices == np.argsort(symbols).tolist()


def test_a_loop_in_c_over_labels():
    with ctrl_c_when(lambda _: True):
        sum(interruptible(range(10**10)))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_the_command_inside_a_solver(start, file, number):
    edges = "".join(f"{u} {v} {weight}\n" for (u, v), weight in hard_flow(noise=9).items())
    graphs = file(f"# easy\n2\ns t 1\n# hard\n{edges.count(chr(10))}\n{edges}")
    process = start("decompose", graphs, "--model=mpe", "--json", "-t2", stdout=subprocess.PIPE)
    assert b"easy" in process.stdout.readline()
    process.send_signal(number)
    # The workers share its standard error, so this also waits for them.
    assert process.communicate(timeout=120) == (b"", b"")
    assert process.returncode == (130 if number == signal.SIGINT else -number)
