"""Fluid properties: from CoolProp and thermo to cached tables.

`names`, `table` and `stream` import neither library unless something must be built.
"""
