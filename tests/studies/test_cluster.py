"""A real Dask cluster, on this machine's loopback interface."""

import os
import signal
import socket

import pytest
from builders import assert_same_numbers, case
from distributed import Client, LocalCluster

import tubesim
from tubesim.plugins import model
from tubesim.studies.sweep import run as sweep_module
from tubesim.studies.sweep import workers


@model("void")
def void_from_python(s):
    return 0.5 + 0.4 * s.quality


def test_a_cluster_gives_the_same_numbers_though_a_worker_is_killed(tmp_path, monkeypatch):
    (plugin := tmp_path / "mine.py").write_text("def htc(s):\n    return 3000.0 + s.mass_flux\n")
    (flux := tmp_path / "flux.csv").write_text("z,q\n0,5000\n5,15000\n")
    swept = case(
        heating={"heat_flux": {"file": str(flux)}},
        models={"boiling": f"{plugin}:htc", "void": "void_from_python"},
        sweep={"inlet.mass_flux": {"start": 100, "stop": 2000, "count": 400}},
    )
    expected, killed = tubesim.sweep(swept), []
    monkeypatch.setattr(sweep_module, "_CHUNK_CASES", 10)
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        Client(cluster) as client,
    ):
        victim = next(iter(client.run(os.getpid).values()))

        def sabotage(done, total):
            plugin.unlink(missing_ok=True)  # the workers must not need this machine's files
            flux.unlink(missing_ok=True)
            if done > total / 4 and not killed:
                killed.append(os.kill(victim, signal.SIGKILL))

        batch = tubesim.sweep(
            swept, scheduler=cluster.scheduler_address, output=tmp_path / "a.h5", progress=sabotage
        )
    assert killed
    assert_same_numbers(batch.summary, expected.summary)
    assert_same_numbers(batch.profiles, expected.profiles)
    assert batch.warnings == expected.warnings


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(tubesim.CaseError, match="cannot reach the scheduler"):
            tubesim.sweep(case(sweep={"tube.length": [1]}), scheduler=address)
