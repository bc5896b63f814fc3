"""Running copies of the module, and the calls into them. docs/wasm.md describes the exports."""

import ctypes
import os
import threading
from functools import cache, lru_cache
from pkgutil import get_data
from queue import LifoQueue
from typing import cast

import wasmtime

from ._cache import compiled
from ._reply import About, Reply
from ._request import Settings

# Each instance takes tens of megabytes, and past a few, threads only wait for Python's own lock.
MOST_INSTANCES = min(os.cpu_count() or 1, 4)
ADDRESS_MASK = 0xFFFFFFFF

# A sleep ends at once, since nothing else could run meanwhile. wasmtime's own
# would wait for a timer thread, which a forked process lacks.
NO_SLEEP = '(module (func (export "poll_oneoff") (param i32 i32 i32 i32) (result i32) i32.const 0))'


class RefusedError(ValueError):
    """The module turned down an input, and goes on working."""


def packaged(name: str) -> bytes:
    content = get_data("mixtag", name)
    if content is None:
        raise FileNotFoundError(f"the mixtag package lacks {name}")
    return content


@cache
def modules() -> tuple[wasmtime.Engine, wasmtime.Module, wasmtime.Module]:
    engine = wasmtime.Engine()
    return engine, compiled(engine, packaged("mixtag.wasm")), wasmtime.Module(engine, NO_SLEEP)


class Instance:
    """It serves one call at a time. The module gets no files, no network and no environment."""

    _starting = threading.Lock()

    def __init__(self, model: bytes | None) -> None:
        with Instance._starting:
            engine, tagger, no_sleep = modules()
        self._store = store = wasmtime.Store(engine)
        wasi = wasmtime.WasiConfig()
        wasi.inherit_stderr()  # for its last words, if it crashes
        store.set_wasi(wasi)
        linker = wasmtime.Linker(engine)
        linker.allow_shadowing = True
        linker.define_wasi()
        linker.define_instance(store, "wasi_snapshot_preview1", wasmtime.Instance(store, no_sleep, []))
        self._exports = linker.instantiate(store, tagger).exports(store)
        self._memory = cast(wasmtime.Memory, self._exports["memory"])
        self._labels = [""]
        self._settings = Settings(b"", b"")
        self._input_at, self._input_size = 0, -1
        self._invoke("_initialize")
        self.about = (self._call("mixtag_open") if model is None else self._call("mixtag_open_model", model)).about()

    def call(self, settings: Settings, export: str, data: bytes) -> Reply:
        """Tells the module of settings that changed, then calls an export."""
        if settings.words and settings.words != self._settings.words:
            self._call("mixtag_words", settings.words)
            self._settings = self._settings._replace(words=settings.words)
        if settings.options != self._settings.options:
            self._call("mixtag_options", settings.options)
            self._settings = self._settings._replace(options=settings.options)
        return self._call(export, data)

    def _call(self, export: str, data: bytes | None = None) -> Reply:
        address = self._invoke(export) if data is None else self._invoke(export, self._write(data))
        start = self._host_address(address)
        size = 4 * int.from_bytes(ctypes.string_at(start, 4), "little")
        reply = Reply(ctypes.string_at(start, size), self._labels)
        if reply.failure is not None:
            raise RefusedError(reply.failure)
        return reply

    def _write(self, data: bytes) -> int:
        if len(data) > self._input_size:
            address = self._invoke("mixtag_buffer", min(len(data), ADDRESS_MASK >> 1))
            if not address:
                raise RefusedError(f"{len(data) >> 20} MiB is more than the module takes in one call")
            self._input_at, self._input_size = address, len(data)
        ctypes.memmove(self._host_address(self._input_at), data, len(data))
        return len(data)

    def _host_address(self, address: int) -> int:
        """It holds until the next call, which may move the memory. Memory.read is many times slower."""
        return ctypes.addressof(self._memory.data_ptr(self._store).contents) + address

    def _invoke(self, export: str, *arguments: int) -> int:
        try:
            result = cast(wasmtime.Func, self._exports[export])(self._store, *arguments)
        except (wasmtime.Trap, wasmtime.WasmtimeError) as cause:
            raise RuntimeError("mixtag's module crashed; the next call starts a new one") from cause
        return cast(int, result or 0) & ADDRESS_MASK


class Pool:
    """The instances of one model. It starts another only when threads call at the same time."""

    def __init__(self, model: bytes | None) -> None:
        self._model = model
        first = Instance(model)
        self.about: About = first.about
        self._fill(first)

    def _fill(self, first: Instance | None) -> None:
        idle: LifoQueue[Instance | None] = LifoQueue()
        for instance in [None] * (MOST_INSTANCES - 1) + [first]:
            idle.put(instance)
        self._idle, self._process = idle, os.getpid()

    def call(self, settings: Settings, export: str, data: bytes) -> Reply:
        if self._process != os.getpid():  # a fork leaves behind the threads that had borrowed instances
            self._fill(None)
        idle = self._idle
        instance, sound = idle.get(), False
        try:
            instance = instance or Instance(self._model)
            reply = instance.call(settings, export, data)
            sound = True
            return reply
        except RefusedError as refusal:
            sound = True
            raise ValueError(*refusal.args) from None
        finally:
            # A trap leaves Go's runtime in no state to go on, and an interrupt may have lost a reply's labels.
            idle.put(instance if sound else None)


@lru_cache(maxsize=4)
def pool(model: bytes | None) -> Pool:
    """Taggers of one model share a pool, so a worker that unpickles one for each task starts the module once."""
    return Pool(model)


if hasattr(os, "register_at_fork"):
    # wasmtime compiles on threads of its own, so a child must not inherit a compilation half done.
    os.register_at_fork(
        before=Instance._starting.acquire,
        after_in_parent=Instance._starting.release,
        after_in_child=Instance._starting.release,
    )
