"""The default method stays small, and its chosen numbers stay in one table."""

import ast

from danser.core.method import constants
from scripts import ROOT

SOURCES = {path: path.read_text(encoding="utf-8") for path in ROOT.glob("core/method/*.py")}
NODES = [
    node
    for path, source in SOURCES.items()
    if path.stem != "constants"
    for node in ast.walk(ast.parse(source))
]


def test_it_has_at_most_1400_lines():
    assert sum(len(source.splitlines()) for source in SOURCES.values()) <= 1400


def test_the_table_has_at_most_25_numbers_and_each_is_used():
    names = {name for name in vars(constants) if name.isupper()}
    assert len(names) <= 25
    assert names <= {node.attr for node in NODES if isinstance(node, ast.Attribute)}


def test_formulas_hold_no_numbers_but_small_whole_ones():
    values = [node.value for node in NODES if isinstance(node, ast.Constant)]
    assert {value for value in values if isinstance(value, (int, float))} <= set(range(5))
