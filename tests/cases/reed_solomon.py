"""A received word and its codeword, through the single and the batch decoder."""

import ctypes
from typing import Any

from abi import Handle, Library, array


def check(lib: Library, case: dict[str, Any]) -> None:
    given: dict[str, Any] = case["input"]
    expected: list[int] = [int(symbol) for symbol in case["expected"]["codeword"]]
    field: Handle = lib.field(case["field"])
    numbers: list[int] = [
        int(given[key]) for key in ("length", "dimension", "generator", "first_root")
    ]
    code: Handle = lib.new("gor_code_reed_solomon", field, *numbers)
    erasures: Any = array(ctypes.c_size_t, given["erasures"])
    received: Handle = lib.vec(field, given["received"])
    codeword: Handle = lib.new("gor_code_decode", code, received, erasures, len(erasures), None)
    assert lib.values(codeword) == expected, "decoded to another word"
    message: Handle = lib.new("gor_code_message", code, codeword, None)
    assert lib.values(lib.new("gor_code_encode", code, message)) == expected, "encoded wrongly"

    word: Any = array(ctypes.c_uint16, map(int, given["received"]))
    erased: Any = array(ctypes.c_uint8, (at in given["erasures"] for at in range(len(word))))
    status: Any = array(ctypes.c_int32, [-1])
    lib.ok(lib.gor_code_decode_u16(code, word, 1, erased, None, status, None))
    assert (status[0], list(word)) == (lib.GOR_OK, expected), "the batch call differs"
