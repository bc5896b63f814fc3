"""python_test.go runs these tests on the installed wheel, and sets the variables that they read."""

from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root() -> Path:
    return Path(__file__).parents[3]
