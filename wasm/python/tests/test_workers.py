"""Threads, processes and the cache that they share."""

import multiprocessing
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import wasmtime

import mixtag
from mixtag import _cache

TEXTS = [f"Tengo {n} houses. " * (n % 7) + "我们明天check, yaar" for n in range(200)]


def test_threads_share_taggers() -> None:
    taggers = [mixtag.Tagger(), mixtag.Tagger(tagset="penn", words="houses\thi")]
    jobs = [(tagger, text) for text in TEXTS for tagger in taggers]
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(lambda job: job[0].tag(job[1]), jobs)) == [tagger.tag(text) for tagger, text in jobs]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_need_none_of_the_files(method: str, root: Path, tmp_path: Path) -> None:
    model, words = tmp_path / "own.model", tmp_path / "words.tsv"
    model.write_bytes((root / "core/mixtag-open.model").read_bytes())
    words.write_text("houses\tes\tVERB\n")
    tagger = mixtag.Tagger(model, words=words, alternatives=True)
    model.unlink()
    words.unlink()
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(tagger.tag, TEXTS).get(120) == [tagger.tag(text) for text in TEXTS]


def count_tokens(text: str) -> int:
    return len(mixtag.tag(text).tokens)


def test_a_fork_while_threads_are_tagging() -> None:
    text = " ".join(f"word{n} casa." for n in range(20_000))
    with ThreadPoolExecutor(4) as threads:
        busy = [threads.submit(count_tokens, text) for _ in range(4)]
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.apply_async(count_tokens, [text]).get(120) == busy[0].result()


def test_a_pickle_leaves_out_the_default_model() -> None:
    assert len(pickle.dumps(mixtag.Tagger())) < 1000


def test_the_second_run_compiles_nothing() -> None:
    mixtag.tag("hola")
    folder = Path(os.environ["MIXTAG_CACHE"])
    written = {path: path.stat().st_mtime_ns for path in folder.iterdir()}
    subprocess.run([sys.executable, "-c", "import mixtag; mixtag.tag('hola')"], check=True)
    assert written and written == {path: path.stat().st_mtime_ns for path in folder.iterdir()}


def answer(number: int) -> object:
    """Takes a tiny module through the cache, and runs it."""
    store = wasmtime.Store()
    wasm = wasmtime.wat2wasm(f'(module (func (export "f") (result i32) i32.const {number}))')
    function = wasmtime.Instance(store, _cache.compiled(store.engine, bytes(wasm)), []).exports(store)["f"]
    assert isinstance(function, wasmtime.Func)
    return function(store)


def test_a_damaged_cache_is_replaced(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MIXTAG_CACHE", str(tmp_path))
    answer(7)
    [path] = tmp_path.iterdir()
    whole = path.read_bytes()
    for damaged in (b"", whole[:1000], whole[:4096] + bytes(64) + whole[4160:]):
        assert damaged != whole
        path.unlink()
        path.write_bytes(damaged)
        assert answer(7) == 7
        assert path.read_bytes() == whole


def test_the_cache_stays_small_and_spares_other_files(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MIXTAG_CACHE", str(tmp_path))
    (tmp_path / "other.cwasm").touch()
    assert [answer(number) for number in range(8)] == list(range(8))
    assert len(list(tmp_path.iterdir())) == _cache.FILES_KEPT + 1
    assert (tmp_path / "other.cwasm").exists()


def test_a_cache_that_cannot_be_written(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "file").touch()
    monkeypatch.setenv("MIXTAG_CACHE", str(tmp_path / "file" / "cache"))
    assert answer(7) == 7
