"""Turns the module's replies into results. docs/wasm.md has the format."""

import sys
from array import array
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ._results import Alternative, Language, Result, Sentence, Token, Word

HEADER_WORDS = 3
LABEL_BITS = 16
LABEL_MASK = 0xFFFF
CONFIDENCE_BITS = 10
CONFIDENCE_MASK = 0x3FF
HAS_XPOS = 1 << 20
HAS_LEMMA = 1 << 21
HAS_WORDS = 1 << 22
HAS_ALTERNATIVES = 1 << 23
HAS_NORM = 1 << 24

# Tokens share these, which saves two objects each.
PROBABILITIES = [thousandths / 1000 for thousandths in range(CONFIDENCE_MASK + 1)]
STARTS_A_CHARACTER = bytes(byte & 0xC0 != 0x80 for byte in range(256))


class About(NamedTuple):
    """The reply to opening a model."""

    max_text_bytes: int
    languages: tuple[Language, ...]
    tagsets: tuple[str, ...]


class Reply:
    """One reply. It adds its new labels to those of its instance, which start as [""]."""

    def __init__(self, data: bytes, labels: list[str]) -> None:
        self._data = data
        self._words = array("I", data)
        if sys.byteorder == "big":
            self._words.byteswap()
        self._labels = labels
        size, failed, self._end = self._words[:HEADER_WORDS]
        self._at = self._end
        while self._at < size:
            labels.append(self._text())
        self._at = HEADER_WORDS
        self.failure = self._text() if failed else None

    def about(self) -> About:
        max_text_bytes, codes, tagsets = self._word(), self._texts(), self._texts()
        self._word()  # the flags that it knows, which are all of ours, since it comes in the same wheel
        languages = tuple(Language(code, self._text(), self._texts(), self._word()) for code in codes)
        return About(max_text_bytes, languages, tagsets)

    def sentences(self, text: str, encoded: bytes, languages: tuple[Language, ...]) -> Result:
        """Reads the reply to mixtag_tag, whose offsets count the bytes of encoded."""
        characters_before: Sequence[int] = range(len(text) + 1)
        if len(encoded) != len(text):
            characters_before = array("I", accumulate(encoded.translate(STARTS_A_CHARACTER), initial=0))
        result = Result()
        while self._at < self._end:
            start, end = characters_before[self._word()], characters_before[self._word()]
            tokens = self._tokens(text, characters_before)
            summary, _history = self._word(), self._word()
            lang, mixed = self._labels[summary & LABEL_MASK] or None, bool(summary >> LABEL_BITS)
            sentence = Sentence(text[start:end], start, end, lang, mixed, tokens)
            sentence._languages = languages
            result.append(sentence)
        return result

    def tokens(self, texts: Sequence[str]) -> list[Token]:
        """Reads the reply to mixtag_tag_tokens, and gives it the offsets of the texts joined by spaces."""
        tokens, start = self._tokens("", [0]), 0
        for token, text in zip(tokens, texts, strict=True):
            token.text, token.lemma, token.start, token.end = text, token.lemma or text, start, start + len(text)
            start = token.end + 1
        return tokens

    def _tokens(self, source: str, characters_before: Sequence[int]) -> list[Token]:
        """Most of Python's time goes here, so a token with no extras takes no call but its constructor's."""
        count = self._word()
        words, at, names, tokens = self._words, self._at, self._labels, []
        for _ in range(count):
            start, end = characters_before[words[at]], characters_before[words[at + 1]]
            text, labels, details = source[start:end], words[at + 2], words[at + 3]
            at += 4
            token = Token(
                text,
                start,
                end,
                names[labels >> LABEL_BITS] or None,
                names[labels & LABEL_MASK],
                text,
                PROBABILITIES[details & CONFIDENCE_MASK],
                PROBABILITIES[details >> CONFIDENCE_BITS & CONFIDENCE_MASK],
            )
            if details >= HAS_XPOS:
                self._at = at
                self._extras(token, details)
                at = self._at
            tokens.append(token)
        self._at = at
        return tokens

    def _extras(self, token: Token, details: int) -> None:
        if details & HAS_XPOS:
            token.xpos = self._labels[self._word()]
        if details & HAS_LEMMA:
            token.lemma = self._text()
        if details & HAS_WORDS:
            token.words = tuple(self._contracted() for _ in range(self._word()))
        if details & HAS_ALTERNATIVES:
            token.alternatives = tuple(self._alternative() for _ in range(self._word()))
        if details & HAS_NORM:
            token.norm = self._text()

    def _contracted(self) -> Word:
        labels, text, lemma = self._word(), self._text(), self._text()
        return Word(text, self._labels[labels & LABEL_MASK], lemma, self._labels[labels >> LABEL_BITS] or None)

    def _alternative(self) -> Alternative:
        word = self._word()
        return Alternative(self._labels[word & LABEL_MASK], PROBABILITIES[word >> LABEL_BITS & CONFIDENCE_MASK])

    def _word(self) -> int:
        self._at += 1
        return self._words[self._at - 1]

    def _text(self) -> str:
        size = self._words[self._at]
        start = 4 * self._at + 4
        self._at += (size + 7) >> 2
        return self._data[start : start + size].decode(errors="replace")

    def _texts(self) -> tuple[str, ...]:
        return tuple(self._text() for _ in range(self._word()))
