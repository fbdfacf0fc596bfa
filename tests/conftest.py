import os
import shutil
from pathlib import Path

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
ROOT = Path(__file__).resolve().parent.parent


def _lacking(reason):
    """In CI every test must run."""
    (pytest.fail if os.environ.get("FEWS_ADAPTER_ALL_TESTS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def shared():
    if not (ROOT.parent / "shared/fews").is_dir():
        _lacking("needs the reference material in ../shared, which is not ours to ship")
    return ROOT.parent / "shared"


@pytest.fixture(scope="session")
def program():
    def find(*names):
        return next(filter(None, map(shutil.which, names)), None) or _lacking(f"needs {names[0]} on the PATH")

    return find


@pytest.fixture(scope="session")
def assert_valid(shared):
    from lxml import etree

    def check(path, schema):
        etree.XMLSchema(file=str(shared / f"fews/schemas/{schema}.xsd")).assertValid(etree.parse(path))

    return check


@pytest.fixture
def fixture_case(tmp_path):
    def copy(name):
        return shutil.copytree(ROOT / "fews_fixtures" / name, tmp_path / name, ignore=shutil.ignore_patterns("output"))

    return copy
