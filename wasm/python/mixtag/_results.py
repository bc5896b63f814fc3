"""What the tagger returns: plain data, which pickles and goes through dataclasses.asdict."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Language:
    """What a model says of one of its languages."""

    code: str
    name: str
    scripts: tuple[str, ...]
    """ISO 15924 codes, that of the language's own script first."""
    hue: int
    """Its colour, from 0 to 359 on the HSL wheel."""


@dataclass(slots=True)
class Word:
    """One part of a contraction: "al" holds "a" and "el"."""

    text: str
    pos: str
    lemma: str
    xpos: str | None


@dataclass(slots=True)
class Alternative:
    """A tag that the tagger considered and did not choose."""

    pos: str
    confidence: float


@dataclass(slots=True)
class Token:
    """One unit of the text as typed. For a contraction, pos, xpos and lemma are its first word's."""

    text: str
    start: int
    end: int
    """With start, it slices the whole input: input[start:end] == text."""
    lang: str | None
    """None for punctuation, numbers, emoji, handles and links; "und" for a language that the model lacks."""
    pos: str
    """A Universal Dependencies v2 tag."""
    lemma: str
    confidence: float
    """The probability that pos is right."""
    lang_confidence: float
    xpos: str | None = None
    """The tag in the chosen tagset, where that tagset covers the word."""
    norm: str | None = None
    """The standard spelling, when asked for and it differs."""
    words: tuple[Word, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    """Other plausible tags, likeliest first, when asked for."""


@dataclass
class Sentence:
    """A stretch of the input and its tokens."""

    text: str
    start: int
    end: int
    lang: str | None
    """The language of most tokens, or None if no token has one."""
    mixed: bool
    """Whether the tokens, names aside, are in more than one language."""
    tokens: list[Token]

    def __post_init__(self) -> None:
        # The model's names and colours, for drawing. It is no field, so it stays out of asdict and ==.
        self._languages: tuple[Language, ...] = ()

    def _repr_html_(self) -> str:
        return Result([self])._repr_html_()


class Result(list[Sentence]):
    """The sentences of a text. It is a list that draws itself in a notebook."""

    @property
    def tokens(self) -> list[Token]:
        """The tokens of all the sentences."""
        return [token for sentence in self for token in sentence.tokens]

    def _repr_html_(self) -> str:
        from ._notebook import draw

        return draw(self)
