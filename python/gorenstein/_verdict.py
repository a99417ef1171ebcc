"""How far a result is proven."""

from enum import StrEnum
from typing import Final

from . import _raw as raw


class Verdict(StrEnum):
    """How far a result is proven. It equals its word, and compares by strength.

    - "incomplete": no algebra was found that explains all of the moments.
    - "consistent": the result gives back every moment, but its rank is not proven.
    - "unique": no other answer has this rank or less.
    - "flat": it is unique, and moments that were not needed to find it confirm it.

    So `verdict >= "unique"` holds for the last two.
    """

    INCOMPLETE = "incomplete"
    CONSISTENT = "consistent"
    UNIQUE = "unique"
    FLAT = "flat"

    def __lt__(self, other: str) -> bool:
        return _STRENGTHS[self] < _STRENGTHS[Verdict(other)]

    def __le__(self, other: str) -> bool:
        return _STRENGTHS[self] <= _STRENGTHS[Verdict(other)]

    def __gt__(self, other: str) -> bool:
        return not self <= other

    def __ge__(self, other: str) -> bool:
        return not self < other

    def __repr__(self) -> str:
        return repr(self.value)


_STRENGTHS: Final[dict[Verdict, int]] = {
    Verdict.INCOMPLETE: raw.GOR_VERDICT_INCOMPLETE,
    Verdict.CONSISTENT: raw.GOR_VERDICT_CONSISTENT,
    Verdict.UNIQUE: raw.GOR_VERDICT_UNIQUE,
    Verdict.FLAT: raw.GOR_VERDICT_FLAT,
}
VERDICTS: Final[dict[int, Verdict]] = {number: verdict for verdict, number in _STRENGTHS.items()}
