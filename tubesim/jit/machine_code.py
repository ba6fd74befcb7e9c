"""From LLVM assembly to object code, and from object code to a function's address."""

import ctypes
import ctypes.util
import functools
import os
from collections.abc import Iterator
from typing import Any

from llvmlite import binding as llvm

_ENTRY = "kernel"
_ADDED_BY_LLVM = {"exp", "exp2", "log", "pow", "sincos", "memcpy", "memmove", "memset"}
_INLINE_EVERYTHING = 100_000  # LLVM's own limit on the size of an inlined function is 250
_engines: list[Any] = []  # code lives as long as its engine


@functools.cache
def host() -> tuple[str, str, str]:
    """What object code depends on: platform, processor and instruction set."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list them on every platform
        features = ""
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


class NeedsRuntimeError(RuntimeError):
    """The code may raise or allocate, and so cannot run apart from numba."""


class LinkError(RuntimeError):
    """The code names a symbol that this process does not have."""


def emit(assembly: str, entry: str) -> bytes:
    """Object code that exports `entry` alone and needs nothing but the C library, after a line
    that lists what it needs."""
    machine = _target_machine()
    module = llvm.parse_assembly(assembly)
    for symbol in [*module.functions, *module.global_variables]:
        if symbol.name == entry:
            symbol.name = _ENTRY
        elif not symbol.is_declaration:
            symbol.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.slp_vectorization, tuning.inlining_threshold = True, _INLINE_EVERYTHING
    builder = llvm.create_pass_builder(machine, tuning)
    builder.getModulePassManager().run(module, builder)
    needed = [symbol.name for symbol in module.functions if symbol.is_declaration]
    if runtime := [name for name in needed if name.startswith(("numba", "NRT", "Py", "_Py"))]:
        raise NeedsRuntimeError(runtime)
    code = machine.emit_object(module)
    calls = sorted(name for name in _possible_calls(needed) if _mentions(code, name))
    return " ".join(calls).encode() + b"\n" + code


def _possible_calls(declared: list[str]) -> set[str]:
    """An intrinsic such as llvm.exp.f64 is a call only where the C library has such a function.
    The others are instructions, whose short names may turn up in the code by chance."""
    intrinsics = {name.split(".")[1] for name in declared if name.startswith("llvm.")}
    functions = {name for name in declared if not name.startswith("llvm.")}
    return functions | _ADDED_BY_LLVM | set(filter(_bind, intrinsics))


def _mentions(code: bytes, symbol: str) -> bool:
    return symbol.encode() + b"\0" in code


def load(code: bytes) -> int:
    """Link object code into this process and return the address of its function."""
    symbols, _, code = code.partition(b"\n")
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())
    for name in symbols.decode(errors="replace").split():
        # LLVM would abort the process on a symbol that it cannot find.
        if not (_mentions(code, name) and _bind(name)):
            raise LinkError(name)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    if not (address := engine.get_function_address(_ENTRY)):
        raise LinkError(_ENTRY)
    return address


def _target_machine() -> Any:
    triple, processor, features = host()
    return llvm.Target.from_triple(triple).create_target_machine(
        cpu=processor, features=features, opt=3, codemodel="jitdefault", jit=True
    )


def _bind(symbol: str) -> bool:
    """Always to the same C library, so that results do not depend on what else has been loaded."""
    for library in _c_libraries():
        if function := getattr(library, symbol, None):
            llvm.add_symbol(symbol, ctypes.cast(function, ctypes.c_void_p).value)
            return True
    return bool(llvm.address_of_symbol(symbol))


def _c_libraries() -> Iterator[ctypes.CDLL]:
    if os.name == "nt":
        yield ctypes.CDLL("ucrtbase")
        return
    yield ctypes.CDLL(None)
    # A statically linked Python does not export the math functions.
    if name := ctypes.util.find_library("m"):
        yield ctypes.CDLL(name)
