"""Counts the words of some files."""

import sys
from collections import Counter
from pathlib import Path

type Counts = Counter[str]


def count(paths: list[Path], /, *, least: int = 1) -> Counts:
    counts: Counts = Counter()
    for path in paths:
        try:
            with (open(path, encoding="utf-8") as file):
                counts.update(word.lower() for line in file for word in line.split())
        except OSError as error:
            print(f"{path!s}: {error.strerror or "unreadable"}", file=sys.stderr)
    return Counter({word: n for word, n in counts.items() if n >= least})


def main(arguments):
    match arguments:
        case ["--least", least, *names] if least.isdigit():
            counts = count([*map(Path, names)], least=int(least))
        case [] | ["--help"]:
            return "usage: words [--least N] FILE..."
        case _:
            counts = count([Path(name) for name in arguments])
    if width := max(map(len, counts), default=0):
        for word, n in counts.most_common(10):
            print(f"{word:<{width}} {n:5d}")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
