"""Lets pip install from a clone or a git URL, by asking the Makefile for the wheel (PEP 517)."""

import json
import shutil
import subprocess
from pathlib import Path


class UnsupportedOperation(Exception):
    """PEP 517's name for a backend's refusal to make a source archive."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    for program in ("go", "make"):
        if not shutil.which(program):
            raise SystemExit(
                f"Building mixtag needs Go and make, and {program} is not on PATH. A built wheel needs neither."
            )
    version = json.loads(Path("wasm/npm/package.json").read_bytes())["version"]
    name = f"mixtag-{version}-py3-none-any.whl"
    subprocess.run(["make", f"dist/{name}"], check=True)
    shutil.copy(Path("dist", name), wheel_directory)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("mixtag has no source archive: build the wheel from a clone")
