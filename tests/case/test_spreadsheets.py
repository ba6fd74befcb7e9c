"""CSV files as spreadsheets save them, read as a flux profile."""

import pytest
from builders import case

CLEAN = "z [mm],heat_flux [kW/m²]\n0,1.5\n2500,20.25\n5000,0\n"
SAVED = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.encode("cp1252"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").encode(),
    "grouped thousands": b"z (mm);q (W/m2)\n0;1.500\n2.500;20.250,0\n5.000;0\n",
    "declared separator": b"sep=;\n" + CLEAN.replace(",", ";").encode(),
    "title and blank rows": b"Flux, run 7\n,\n\n" + CLEAN.replace("\n", ",\n\n").encode(),
    "upper case, swapped": b"HEAT FLUX [KW/M2],Z [M]\n1.5,0\n20.25,2.5\n0,5\n",
    "row of units": b"z,value\nmm,kW/m2\n0,1.5\n2500,20.25\n5000,0\n",
    "suffixes, more columns": b"note,z_m,heat_flux_kW_m2\na,0,1.5\n,2.5,20.25\nb,5,0\n",
    "no header": b"0,1500\n2.5,20250\n5,0\n",
    "spaces": b"z  q\n0  1500\n2.5  20250\n5  0\n",
    "other names": "Länge [cm];Wärmestrom [W/cm²]\n0;0,15\n250;2,025\n500;0\n".encode(),
    "units in cells": "z,q\n0,1\u00a0500 W/m2\n250 cm,20.25 kW/m2\n5,−0\n".encode(),
}


def read(tmp_path, content):
    (path := tmp_path / "flux.csv").write_bytes(content)
    return case(heating={"heat_flux": {"file": str(path)}}).heating.heat_flux


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_it_reads_like_a_clean_file(tmp_path, content):
    profile = read(tmp_path, content)
    assert profile.z == pytest.approx((0, 2.5, 5))
    assert profile.values == pytest.approx((1500, 20250, 0))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"z,q\n0,1\n\n3,1\n2,1\n5,1\n", "line 5, column 'z': z is out of order"),
        (b"z,q\n0,1\n2,n/a\n5,1\n", "line 3, column 'q': 'n/a' is not a number"),
        (b"z,q\n0,1\n2,\n5,1\n", "line 3, column 'q': the cell is empty"),
        (b"z,q\n0,1\n4,1\n", "line 2 to line 3. covers z = 0 to 4 m"),
        (b"z;q\n0;1,500\n5;2,500\n", "line 2.*ambiguous"),
        (b"z,q\n0,1,5\n5,2,5\n", "line 2: .*decimal commas"),
        (b"z [kg],q\n0,1\n5,1\n", "not a unit for a length"),
        (b"z,q,flux\n0,1,2\n5,1,2\n", "both give"),
        (b"a,b,c\n0,1,2\n5,1,2\n", "needs two columns"),
        (b"", "is empty"),
        (b"PK\x03\x04", "workbook"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, content)
