"""Tables for people who write papers. They need the booktabs package."""

import re

import pandas as pd

_ESCAPES = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_ESCAPES |= {"<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "]": "{]}"}


def latex_table(table: pd.DataFrame, printed: pd.DataFrame) -> str:
    """Each column gets as many decimals as the paper gave it."""
    numeric = [pd.api.types.is_numeric_dtype(table[name]) for name in table]
    columns = [
        _numbers(table[name], printed[name]) if is_number else table[name].map(_escaped)
        for name, is_number in zip(table, numeric, strict=True)
    ]
    header, *body = (
        " & ".join(row) + r" \\" for row in [map(_escaped, table), *zip(*columns, strict=True)]
    )
    alignment = "".join("r" if is_number else "l" for is_number in numeric)
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", header, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


def decimals_of(printed: pd.Series) -> int:
    return max(len(text.partition(".")[2]) for text in printed)


def _numbers(values: pd.Series, printed: pd.Series) -> pd.Series:
    decimals = decimals_of(printed)
    return values.map(lambda value: "" if pd.isna(value) else f"${value:z.{decimals}f}$")


def _escaped(text: object) -> str:
    return re.sub(r"[\\~^<>\[\]&%$#_{}]", lambda m: _ESCAPES.get(m[0], f"\\{m[0]}"), str(text))
