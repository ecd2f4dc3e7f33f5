"""Prints the columns of a CSV file as JSON, by their headings."""
import csv
import json
import sys

with open(sys.argv[1], newline="", encoding="utf-8") as file:
    head, *rows = csv.reader(file, strict=True)
assert len(set(head)) == len(head) and all(len(row) == len(head) for row in rows)
print(json.dumps({name: [row[i] for row in rows] for i, name in enumerate(head)}))
