"""Writes what the module reads. docs/wasm.md has the format."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

LAYOUTS = ("running", "lines", "single")
# The options that are on or off, in the order of their bits, as in wasm/abi/options.go.
SWITCHES = ("alternatives", "incremental", "norm", "alone")
FIRST_SWITCH = 1 << 8
WANT_SUMMARIES = 1 << 24
OBEY_WORDS = 1 << 27


class Settings(NamedTuple):
    """The inputs of mixtag_options and mixtag_words."""

    options: bytes
    words: bytes


def settings(languages: Sequence[str], tagset: str, layout: str, words: str, **switches: bool) -> Settings:
    if layout not in LAYOUTS:
        raise ValueError(f"there is no layout {layout!r}; there are {', '.join(LAYOUTS)}")
    flags = LAYOUTS.index(layout) | WANT_SUMMARIES | (OBEY_WORDS if words else 0)
    flags |= sum(FIRST_SWITCH << i for i, name in enumerate(SWITCHES) if switches[name])
    return Settings(message([flags, tagset, len(languages), *languages]), utf8(words))


def untagged(tokens: Sequence[str]) -> bytes:
    return message([len(tokens)]) + b"".join(message([token, 0]) for token in tokens)


def message(items: Iterable[int | str]) -> bytes:
    """A number takes a word. A string takes its size, then its padded bytes."""
    parts = []
    for item in items:
        if isinstance(item, str):
            data = utf8(item)
            parts += [len(data).to_bytes(4, "little"), data, bytes(-len(data) % 4)]
        else:
            parts.append(item.to_bytes(4, "little"))
    return b"".join(parts)


def utf8(text: str) -> bytes:
    """A lone surrogate, as from an emoji cut in half, becomes U+FFFD, which is also one character long."""
    try:
        return text.encode()
    except UnicodeEncodeError:
        return re.sub("[\ud800-\udfff]", "\ufffd", text).encode()
