"""Keeps the compiled module on disk, since compiling takes seconds."""

import hashlib
import os
import sys
import zlib
from contextlib import suppress
from pathlib import Path

from wasmtime import Engine, Module, WasmtimeError

# Each release of mixtag or wasmtime has its own file, and several environments may share the folder.
FILES_KEPT = 4
CHECKSUM_BYTES = 4


def compiled(engine: Engine, wasm: bytes) -> Module:
    """A cache that is damaged or cannot be written only costs time."""
    try:
        path = folder() / file_name(engine, wasm)
    except RuntimeError:  # no home folder, as for some workers
        return Module(engine, wasm)
    with suppress(OSError, WasmtimeError):
        # wasmtime runs what it is given unchecked.
        content = memoryview(path.read_bytes())
        if content[-CHECKSUM_BYTES:] == checksum(content[:-CHECKSUM_BYTES]):
            return Module.deserialize_file(engine, str(path))
    module = Module(engine, wasm)
    with suppress(OSError):
        store(path, module.serialize())
    return module


def folder() -> Path:
    if chosen := os.environ.get("MIXTAG_CACHE"):
        return Path(chosen)
    if sys.platform == "win32":
        caches = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        caches = Path.home() / "Library" / "Caches"
    else:
        caches = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(caches, "mixtag", "wasmtime")


def file_name(engine: Engine, wasm: bytes) -> str:
    key = hashlib.sha256(wasm)
    # Even an empty module records wasmtime's version and the processor's features.
    key.update(Module(engine, "(module)").serialize())
    return f"mixtag-{key.hexdigest()[:32]}.cwasm"


def checksum(code: memoryview | bytearray) -> bytes:
    return zlib.crc32(code).to_bytes(CHECKSUM_BYTES, "little")


def store(path: Path, code: bytearray) -> None:
    """Renames the file into place, because other processes may have the old one mapped."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    temporary = path.with_suffix(f".{os.urandom(8).hex()}.cwasm")
    try:
        temporary.write_bytes(code + checksum(code))
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
    for old in sorted(path.parent.glob("mixtag-*.cwasm"), key=os.path.getmtime)[:-FILES_KEPT]:
        old.unlink()
