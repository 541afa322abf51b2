import zlib

import pytest

import dilworth as dw


@pytest.mark.parametrize(
    ("make", "checksum"),
    [
        (lambda: dw.random_dag(1000, 5000, seed=1), 567780970),
        (lambda: dw.random_dag(100, 4000, seed=2, shuffle=True), 887853270),
        (lambda: dw.random_path_partition(1000, 5000, 9, seed=3), 2523261865),
        (lambda: dw.random_closure(300, 900, seed=4, shuffle=True), 149692764),
    ],
)
def test_a_seed_gives_the_same_graph_on_every_platform_and_release(make, checksum):
    assert zlib.crc32(repr(make().edges()).encode()) == checksum


@pytest.mark.parametrize(
    "make",
    [
        lambda: dw.random_dag(3, 4),
        lambda: dw.random_dag(-1, 0),
        lambda: dw.random_dag(3, 1, seed=-1),
        lambda: dw.random_path_partition(3, 1, 4),
    ],
)
def test_impossible_counts_are_refused(make):
    with pytest.raises(dw.InputError):
        make()


def test_a_graph_too_large_for_memory_is_refused():
    with pytest.raises(dw.CapacityError):
        dw.random_dag(10**7, 10**13)


@pytest.mark.parametrize("paths", [1, 40, 1000])
def test_uneven_parts_are_just_so_many_paths(paths):
    lengths = list(
        map(len, dw.minimum_path_cover(dw.random_path_partition(1000, 0, paths, uneven=True)).paths)
    )
    assert (len(lengths), sum(lengths)) == (paths, 1000)
    assert paths != 40 or max(lengths) > 10 * min(lengths)
