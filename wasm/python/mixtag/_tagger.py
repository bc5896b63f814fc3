"""The tagger, and the checks on what its caller passes."""

import codecs
import gc
import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _request
from ._instance import Pool, packaged, pool
from ._results import Language, Result, Token

if TYPE_CHECKING:
    from typing_extensions import Unpack

Layout = Literal["running", "lines", "single"]
LONG_TEXT = 100_000


class Options(TypedDict, total=False):
    """The arguments of Tagger, for the functions that pass them on."""

    model: str | os.PathLike[str] | bytes | None
    languages: Sequence[str] | None
    tagset: str | None
    layout: Layout
    words: str | os.PathLike[str] | None
    alternatives: bool
    incremental: bool
    norm: bool
    alone: bool


class Tagger:
    """A model and some options. Threads may share it, and its pickle holds its model file and word list.

    Args:
        model: The path or bytes of a file from `mixtag train`, or "open" for the model that learns from
            openly licensed data alone.
        languages: Narrows the choice to some of the model's, as in ["es", "en"].
        tagset: One of `tagsets`, which fills xpos.
        layout: Where sentences end: found by the tagger, at each line, or nowhere.
        words: The path or text of a word list, which is always obeyed. A line is a word, its language, and
            if wanted its tag and its lemma, with tabs between.
        alternatives: Asks for each token's other plausible tags.
        incremental: Decides each word from its left context only.
        norm: Asks for each token's standard spelling.
        alone: Tags each sentence as if it were the whole text.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | bytes | None = None,
        *,
        languages: Sequence[str] | None = None,
        tagset: str | None = None,
        layout: Layout = "running",
        words: str | os.PathLike[str] | None = None,
        alternatives: bool = False,
        incremental: bool = False,
        norm: bool = False,
        alone: bool = False,
    ) -> None:
        codes = [] if languages is None else strings(languages, "languages", '["es", "en"]')
        require_str(tagset or "", "tagset")
        word_list, list_name = read_words(words)
        self._model = read_model(model)
        self._settings = _request.settings(
            codes,
            tagset or "",
            layout,
            word_list,
            alternatives=alternatives,
            incremental=incremental,
            norm=norm,
            alone=alone,
        )
        self._asked = {"xpos": bool(tagset), "norm": norm, "alternatives": alternatives}

        # Bad arguments fail here, and not later in a worker.
        try:
            instances = self._pool
        except ValueError as error:
            raise ValueError(f"{'model' if isinstance(model, bytes) else model}: {error}") from None
        if word_list:
            list_alone = _request.settings([], "", layout, word_list, **dict.fromkeys(_request.SWITCHES, False))
            try:
                instances.call(list_alone, "mixtag_tag", b"")
            except ValueError as error:
                raise ValueError(f"{list_name}: {error}") from None
        if codes or tagset:
            self.tag("")

    @cached_property
    def _pool(self) -> Pool:
        return pool(self._model)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_pool"}

    @property
    def languages(self) -> tuple[str, ...]:
        """The model's language codes."""
        return tuple(language.code for language in self.describe())

    @property
    def tagsets(self) -> tuple[str, ...]:
        """The values that tagset may take."""
        return self._pool.about.tagsets

    def describe(self) -> tuple[Language, ...]:
        """The name, scripts and colour of each of the model's languages."""
        return self._pool.about.languages

    def tag(self, text: str) -> Result:
        """Splits text into sentences and tokens, and tags them."""
        require_str(text, "the text")
        encoded, about = _request.utf8(text), self._pool.about
        if len(encoded) > about.max_text_bytes:
            limit = about.max_text_bytes >> 20
            raise ValueError(f"the text is longer than the limit of {limit} MiB for one call; tag it in pieces")
        reply = self._pool.call(self._settings, "mixtag_tag", encoded)
        # Python's collector would scan a long result over and over as it grows, and find no cycle in it.
        pause = len(text) > LONG_TEXT and gc.isenabled()
        try:
            if pause:
                gc.disable()
            return reply.sentences(text, encoded, about.languages)
        finally:
            if pause:
                gc.enable()

    def tag_tokens(self, tokens: Iterable[str]) -> list[Token]:
        """Tags one sentence that is already split. The offsets are those of the tokens joined by spaces."""
        texts = strings(tokens, "tokens", '["Voy", "al", "mall"]')
        return self._pool.call(self._settings, "mixtag_tag_tokens", _request.untagged(texts)).tokens(texts)


def tag(text: str, **options: "Unpack[Options]") -> Result:
    """Splits text into sentences and tokens, and tags them. The options are those of Tagger."""
    return Tagger(**options).tag(text)


def require_str(value: object, name: str) -> None:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")


def strings(values: Iterable[str], name: str, example: str) -> list[str]:
    if isinstance(values, str):
        raise TypeError(f"{name} must be a list, as in {example}")
    items = list(values)
    for i, item in enumerate(items):
        require_str(item, f"{name}[{i}]")
    return items


def read_model(model: str | os.PathLike[str] | bytes | None) -> bytes | None:
    if model is None or isinstance(model, bytes):
        return model
    return packaged("mixtag-open.model") if model == "open" else Path(model).expanduser().read_bytes()


def read_words(words: str | os.PathLike[str] | None) -> tuple[str, str]:
    """Returns a word list, and its name for errors. A str is the list itself if it holds a tab or a line break."""
    if not words:
        return "", "words"
    if isinstance(words, str) and ("\t" in words or "\n" in words):
        return words, "words"
    if not isinstance(words, str | os.PathLike):
        raise TypeError(f"words must be the path or the text of a word list, not {type(words).__name__}")
    content = Path(words).expanduser().read_bytes()
    # Excel saves "Unicode text" as UTF-16.
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return content.decode(encoding), os.fspath(words)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ValueError(f"{os.fspath(words)}: line {line} is not UTF-8; save the list as UTF-8") from None
