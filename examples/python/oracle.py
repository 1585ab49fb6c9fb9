"""Reads a JSON list of programs, and prints the statements of each as [type, start, end, blocks], or null if it has an error."""
import ast
import json
import sys


def outline(statements, starts):
    return [
        [
            type(node).__name__,
            starts[node.lineno - 1] + node.col_offset,
            starts[node.end_lineno - 1] + node.end_col_offset,
            [outline(block, starts) for block in blocks_of(node)],
        ]
        for node in statements
    ]


def blocks_of(node):
    return [getattr(node, name) for name in ("body", "handlers", "orelse", "finalbody") if hasattr(node, name)]


def read(program):
    starts = [0]
    for line in program.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    try:
        return outline(ast.parse(program).body, starts)
    except SyntaxError:
        return None


json.dump([read(program) for program in json.load(sys.stdin)], sys.stdout)
