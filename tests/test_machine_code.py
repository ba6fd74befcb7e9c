import ctypes
import math

import pytest

from tubesim.jit import machine_code


def compiled(assembly):
    address = machine_code.load(machine_code.emit(assembly, "entry"))
    return ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(address)


def test_an_intrinsic_that_becomes_an_instruction_is_not_looked_for_in_the_c_library():
    """The constant spells the intrinsic's name, as the bytes of any kernel may by chance."""
    function = compiled("""
        @bytes = constant [9 x i8] c"chassis\\00\\07"
        declare i1 @llvm.is.fpclass.f64(double, i32)
        define double @entry(double %x) {
          %index = fptosi double %x to i64
          %place = getelementptr i8, ptr @bytes, i64 %index
          %byte = load i8, ptr %place
          %value = uitofp i8 %byte to double
          %is_positive_and_normal = call i1 @llvm.is.fpclass.f64(double %x, i32 256)
          %result = select i1 %is_positive_and_normal, double %value, double -1.0
          ret double %result
        }""")
    assert (function(8.0), function(0.0)) == (7.0, -1.0)


def test_an_intrinsic_that_becomes_a_call_is_linked():
    function = compiled("""
        declare double @llvm.log10.f64(double)
        define double @entry(double %x) {
          %result = call double @llvm.log10.f64(double %x)
          ret double %result
        }""")
    assert function(2.0) == pytest.approx(math.log10(2.0), rel=1e-15)


def test_a_function_that_no_library_has_is_named():
    with pytest.raises(machine_code.LinkError, match="no_such_function"):
        compiled("""
            declare double @no_such_function(double)
            define double @entry(double %x) {
              %result = call double @no_such_function(double %x)
              ret double %result
            }""")
