"""tubesim as a process among others: pipes, signals, narrow terminals, locks and global state."""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from builders import hear_interrupts

from tubesim.jit import compiler
from tubesim.models.void.zivi import zivi
from tubesim.support import cache, files

pytestmark = pytest.mark.usefixtures("user_files")
TUBESIM = [sys.executable, "-m", "tubesim"]


def with_a_cache_of(kinds, folder):
    """An environment whose cache holds only these kinds. Finished entries alone are copied, since
    other tests' locks and temporary files come and go."""
    for kind in kinds:
        (folder / kind).mkdir(parents=True)
        for entry in cache.entries(kind):
            shutil.copyfile(entry, folder / kind / entry.name)
    return os.environ | {"TUBESIM_CACHE_DIR": str(folder)}


def test_a_closed_pipe_loses_neither_warnings_nor_the_status():
    settings = ["--set", "inlet.mass_flux=900", "--set", "models.boiling=wojtan"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*TUBESIM, "run", "case.toml", *settings], **pipes) as process:
        process.stdout.close()
        assert b"outside its published range" in process.stderr.read()
    assert process.returncode == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.parametrize("delay", [0.3, 1.5])
def test_ctrl_c_during_the_first_compile_is_quiet(tmp_path, delay):
    environment = with_a_cache_of(["fluids", "units"], tmp_path / "cache")
    settings = {"stderr": subprocess.PIPE, "env": environment, "preexec_fn": hear_interrupts}
    with subprocess.Popen([*TUBESIM, "run", "case.toml"], **settings) as process:
        next(line for line in process.stderr if b"Compiling" in line)
        time.sleep(delay)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == b""
    assert process.returncode == 130


def test_no_word_is_split_at_80_columns(cli, monkeypatch):
    wide = cli("compare", "case.toml").out
    monkeypatch.setenv("COLUMNS", "80")
    assert sorted(cli("compare", "case.toml").out.split()) == sorted(wide.split())
    assert max(map(len, cli("models").out.splitlines()[:-1])) <= 80


def test_missing_glyphs_give_one_plain_message_at_most():
    command = [*TUBESIM, "run", "cjk_name.toml", "--plot"]
    err = subprocess.run(command, capture_output=True, check=True).stderr
    assert b"Glyph" not in err
    assert err.count(b"font") <= 1


def test_coolprops_settings_reach_no_table_and_are_left_alone(tmp_path):
    program = """
from CoolProp import CoolProp as C
import tubesim
enthalpy = C.PropsSI("H", "P", 3.5e5, "Q", 0.2, "R134a")
C.set_reference_state("R134a", "ASHRAE")
shifted = C.PropsSI("H", "P", 3.5e5, "Q", 0.2, "R134a")
inlet = {"mass_flux": 300, "pressure": 3.5e5, "enthalpy": enthalpy}
result = tubesim.simulate(tubesim.load_case("case.toml", {"inlet": inlet}))
print(result.profiles["quality"][0], C.PropsSI("H", "P", 3.5e5, "Q", 0.2, "R134a") - shifted)
"""
    environment = with_a_cache_of(["code"], tmp_path / "cache")
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment)
    assert list(map(float, printed.split())) == pytest.approx([0.2, 0.0], abs=1e-5)


def test_a_rename_that_is_blocked_for_a_moment_is_tried_again(monkeypatch):
    refusals, replace = [PermissionError(), PermissionError()], Path.replace

    def blocked(source, target):
        if refusals:
            raise refusals.pop()
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", blocked)
    files.write_atomically(Path("a.txt"), b"whole")
    assert Path("a.txt").read_bytes() == b"whole"


def test_line_ends_do_not_change_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path)
    Path("unix.py").write_bytes(b"a\nb\n")
    Path("windows.py").write_bytes(b"a\r\nb\r\n")
    assert cache.source_digest("unix.py") == cache.source_digest("windows.py")


def test_cached_code_with_an_unknown_symbol_is_built_again(tmp_path, monkeypatch):
    monkeypatch.setenv("TUBESIM_CACHE_DIR", str(tmp_path))
    compiler._cached(zivi)
    (entry,) = cache.entries("code")
    sound = entry.read_bytes()
    symbol = sound[32:].split()[0]
    broken = sound[32:].replace(symbol, b"q" * len(symbol))
    entry.write_bytes(hashlib.sha256(broken).digest() + broken)
    assert compiler._cached(zivi)
    assert entry.read_bytes()[32:].split()[0] == symbol
