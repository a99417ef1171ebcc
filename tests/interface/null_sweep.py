"""The calls of tests/c/null_pointers.c: each function of the header, with each pointer marked.

A new call needs nothing here if its parameters have the usual names. The values name the fixtures
of tests/c/null_pointers.c, and must make the call succeed.
"""

import re

import header
from header import Function, Parameter

# The pointers that may be NULL, besides options that are only read.
OPTIONAL: str = (
    r"\w+\((buf|needed|user|progress|erased|corrected)\)|gor_oracle_from_points\(weights\)"
    r"|gor_vec_get_c64\(re_im\)|gor_vec_get_bytes\(sizes\)"
    r"|gor_polys_parse\(names\)|gor_algebra_from_matrices\(one\)"
)

# The buffers whose absence leaves an output handle NULL, as the call then only counts.
COUNTING: str = r"gor_algebra_multiplication_sparse\(rows\)"

# The first pattern that matches "function(parameter)" gives the argument.
ARGUMENTS: dict[str, str] = {
    r"gor_vec_from_[fc]64\(field\)": "complexes",
    r"gor_vec_from_str\(values\)": "texts",
    r"gor_vec_from_i64\(values\)": "negative",
    r"gor_vec_from_u64\(values\)": "terms",
    r"gor_vec_from_f64\(values\)|gor_vec_from_c64\(re_im\)|\w+\(steps\)": "doubles",
    r"\w+\(positions\)": "times",
    r"gor_oracle_from_samples\(values\)|\w+\(deviations\)": "samples",
    r"gor_oracle_with_\w+\(oracle\)": "signal",
    r"\w+\(chi_square\)": "room",
    r"\w+\(degrees_of_freedom\)": "&rank",
    r"gor_vec_from_bytes\(sizes\)": "sizes",
    r"gor_vec_from_(bytes\(bytes|bits\(bits)\)": "bytes",
    r"gor_polys_parse\(names\)": "names",
    r"gor_polys_parse\(text\)": "equation",
    r"gor_polys_from_terms\(lengths\)": "&six",
    r"gor_algebra_from_groebner\(basis\)|\w+\(elements\)": "polys",
    r"gor_algebra_from_matrices\((matrices|one)\)": "single",
    r"\w+\(orders\)": "ones",
    r"gor_algebra_load\(bytes\)": "saved[0]",
    r"gor_algebra_load\(len\)": "saved_len[0]",
    r"gor_decomposition_load\(bytes\)": "saved[1]",
    r"gor_decomposition_load\(len\)": "saved_len[1]",
    r"gor_vec_get_bits\(vec\)": "single",
    r"gor_vec_get_bytes\(sizes\)|gor_gauss_rules\(weights\)|\w+\(starts\)": "second",
    r"gor_gauss_rules\((moments|a|b)\)": "doubles",
    r"gor_gauss_rules\(length\)": "2",
    r"gor_gauss_rules\(ranks\)": "&rank",
    r"gor_vec_get_u64\(vec\)|gor_code_\w+\((points|message)\)": "symbols",
    r"gor_code_\w+\((codeword|received)\)": "codeword",
    r"gor_code_hermitian\(field\)": "gf4",
    r"gor_code_ccsds\(length\)": "22",
    r"gor_(code_\w+|field_(characteristic|modulus))\(field\)": "gf64",
    r"gor_code_\w+_(packed|split)\(code\)": "bch",
    r"gor_code_\w+_(u8|packed|split|interleaved)\((words|data|frames)\)": "bytes",
    r"\w+\(parity\)": "second",
    r"gor_code_\w+\((errors|depth|bit_order)\)": "1",
    r"gor_code_\w+_u16\(words\)": "shorts",
    r"gor_algebra_(singular_values|noise|chi_square)\(algebra\)": "fit",
    r"gor_decomposition_(standard|mode)_errors\(d\)": "fitted",
    r"gor_algebra_term\(index\)": "texts",
    r"gor_pade\((numerator|denominator)\)": "2",
    r"gor_pade\(series\)|gor_recurrence_push\(terms\)": "vec",
    r"gor_waring\(exponents\)": "ones",
    r"gor_waring_tensor\(entries\)": "single",
    r"gor_field_extension\(modulus\)|\w+\((index|start|variable|basis|first_root|status)\)": "0",
    r"\w+\((nvars|outputs|count|len|modular|order|syntax|threads|noise|support|positive|truncate)\)": "1",
    r"\w+\((p|generator)\)": "2",
    r"\w+\(degree\)": "5",
    r"\w+\((dimension|rank|seed)\)": "6",
    r"\w+\(length\)": "10",
    r"\w+\(capacity\)": "256",
    r"\w+\(bytes\)": "SIZE_MAX",
    r"\w+\(relative\)": "0.5",
    r"\w+\((exponents|checks|degree_bounds)\)": "powers",
    r"\w+\((shape|sides|erasures)\)": "&six",
    r"\w+\((buf|user|re_im|needed|statuses|corrected|nodes|rows)\)": "room",
    r"\w+\((vec|values|points|weights|coefficients|vectors)\)": "vec",
    r"gor_options_set_\w+\(options\)": "changed",
    r"\w+\(d\)": "decomposition",
}


def argument(function: Function, parameter: Parameter) -> str:
    if handle := parameter.made_handle():
        return f"OUT({handle.removeprefix('gor_')})"
    place: str = f"{function.name}({parameter.name})"
    chosen = (value for pattern, value in ARGUMENTS.items() if re.fullmatch(pattern, place))
    value: str = next(chosen, parameter.name)
    if function.result != "gor_status" or not parameter.is_pointer():
        return value
    if re.fullmatch(COUNTING, place):
        return f"COUNT({value})"
    optional: bool = parameter.type == "const gor_options *" or bool(re.fullmatch(OPTIONAL, place))
    return f"{'MAY' if optional else 'NEED'}({value})"


def statement(function: Function) -> str:
    """SWEEP for a call with a status. The others have at most one parameter."""
    arguments: list[str] = [argument(function, parameter) for parameter in function.parameters]
    macros: dict[str, str] = {"gor_status": "SWEEP", "double": "MEASURE"}
    if function.result == "void":
        return f"FREE({function.name});"
    if function.result == "const char *":
        return f"TEXT({function.name}({', '.join(arguments)}));"
    return f"{macros.get(function.result, 'GETTER')}({', '.join([function.name, *arguments])});"


def lines() -> list[str]:
    notice: str = "// Generated from gorenstein.h by scripts/update-interface; do not edit."
    return [notice, *map(statement, header.FUNCTIONS)]
