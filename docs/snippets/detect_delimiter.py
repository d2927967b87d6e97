"""Guesses the delimiter of a CSV file. Usage: python3 detect_delimiter.py FILE..."""

import json
import re
import sys
from collections import Counter


def detect_delimiter(text):
    """The delimiter that splits the most lines into the same number of fields."""
    unquoted = re.sub(r'"[^"]*"', "x", text[:65536])
    lines = [line for line in re.split(r"[\r\n]+", unquoted) if line and line[0] != "#"][:200]
    best, best_score = ",", len(lines) / 4
    # The earlier wins a tie, since a comma is more often part of a value than a tab or a semicolon is.
    for delimiter in "\t;,|":
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        score = max(counts.values(), default=0)
        if score > best_score:
            best, best_score = delimiter, score
    return best


if __name__ == "__main__":
    for path in sys.argv[1:]:
        with open(path, encoding="latin-1", newline="") as file:
            print(json.dumps(detect_delimiter(file.read(65536))))
