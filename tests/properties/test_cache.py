import logging
import subprocess
import sys

import pytest

from tubesim.support import cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TUBESIM_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.mark.parametrize("damage", [lambda b: b[:-3], lambda b: b"", lambda b: b[:-1] + b"?"])
def test_a_damaged_entry_is_built_again(folder, damage):
    assert cache.fetch("fluids", "x", 1, lambda: b"first") == b"first"
    assert cache.fetch("fluids", "x", 1, lambda: b"unused") == b"first"
    (path,) = cache.entries("fluids")
    path.write_bytes(damage(path.read_bytes()))
    assert cache.fetch("fluids", "x", 1, lambda: b"second") == b"second"


def test_processes_that_ask_at_once_build_once(folder):
    program = (
        "import os, time\nfrom tubesim.support import cache\n"
        "print(cache.fetch('fluids', 'x', 1, lambda: time.sleep(0.5) or str(os.getpid()).encode()))"
    )
    processes = [
        subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) for _ in range(3)
    ]
    answers = {process.communicate()[0] for process in processes}
    assert len(answers) == 1
    assert answers.pop().startswith(b"b'")


def test_without_a_writable_folder_it_works_and_says_so(folder, caplog):
    folder.write_text("a file is in the way")
    with caplog.at_level(logging.WARNING):
        assert cache.fetch("fluids", "x", 1, lambda: b"built") == b"built"
    assert "cannot be written" in caplog.text


def test_clearing_spares_other_files(folder, cli):
    cache.fetch("fluids", "R99", 1, lambda: b"table")
    (folder / "fluids" / "notes.txt").write_text("mine")
    assert "R99" in cli("cache").out
    assert "Removed 1 " in cli("cache", "clear").out
    assert [path.name for path in (folder / "fluids").iterdir()] == ["notes.txt"]
