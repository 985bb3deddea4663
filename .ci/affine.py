"""Prints a corpus after an affine change of both variables.

usage: affine.py CORPUS.tsv A B C D

Puts A*x + B for x and C*y + D for y in the column "ode". A solver of classes of equations should not mind.
"""

import csv
import re
import sys
from pathlib import Path


def changed(ode: str, a: str, b: str, c: str, d: str) -> str:
    """The equation in the new variables, which are again called x and y."""

    def image(name: re.Match[str]) -> str:
        if name[0] == "x":
            return f"(({a})*x + ({b}))"
        if name[0] == "y":
            return f"(({c})*y + ({d}))"
        if name[0].rstrip("'") == "y":
            return f"(({c})*{name[0]}/({a})^{len(name[0]) - 1})"
        return name[0]

    return re.sub(r"[A-Za-z_]\w*'*", image, ode)


def main() -> None:
    """Reads the corpus and the four coefficients from the command line."""
    corpus, a, b, c, d = sys.argv[1:]
    print("id\tode")
    for row in csv.DictReader(Path(corpus).read_text(encoding="utf-8").splitlines(), delimiter="\t"):
        print(row["id"], changed(row["ode"], a, b, c, d), sep="\t")


if __name__ == "__main__":
    main()
