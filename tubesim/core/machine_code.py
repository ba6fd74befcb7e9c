"""From LLVM assembly to object code, and from object code to a function's address."""

import ctypes
import ctypes.util
import functools
from typing import Any

from llvmlite import binding as llvm

_ENTRY = "kernel"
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


def emit(assembly: str, entry: str) -> bytes:
    """Object code that exports `entry` alone and needs nothing but the C library."""
    machine = _target_machine()
    module = llvm.parse_assembly(assembly)
    for symbol in [*module.functions, *module.global_variables]:
        if symbol.name == entry:
            symbol.name = _ENTRY
        elif not symbol.is_declaration:
            symbol.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.slp_vectorization = True
    builder = llvm.create_pass_builder(machine, tuning)
    builder.getModulePassManager().run(module, builder)
    needed = [symbol.name for symbol in module.functions if symbol.is_declaration]
    if runtime := [name for name in needed if name.startswith(("numba", "NRT", "Py", "_Py"))]:
        raise RuntimeError(f"a cached kernel may not raise or allocate, but needs {runtime}")
    return machine.emit_object(module)


def load(code: bytes) -> int:
    """Link object code into this process and return the address of its function."""
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())
    _load_math_library()
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    return engine.get_function_address(_ENTRY)


def _target_machine() -> Any:
    triple, processor, features = host()
    return llvm.Target.from_triple(triple).create_target_machine(
        cpu=processor, features=features, opt=3, codemodel="jitdefault", jit=True
    )


@functools.cache
def _load_math_library() -> None:
    # A statically linked Python does not export the math functions that the code calls.
    if not llvm.address_of_symbol("log10") and (library := ctypes.util.find_library("m")):
        llvm.load_library_permanently(library)
