import ast

from helpers import REPO
from suntilt.runner.fingerprint import _imports


def test_the_quick_scan_finds_every_import_that_pythons_parser_does():
    for path in (REPO / "workflow").rglob("*.py"):
        tree = ast.parse(path.read_bytes())
        tree.body = [n for n in tree.body if not ast.unparse(n).startswith("if TYPE_CHECKING")]
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                assert {alias.name for alias in node.names} <= _imports(path), path
            elif isinstance(node, ast.ImportFrom):
                assert {f"{node.module}.{a.name}" for a in node.names} <= _imports(path), path
