"""Tokens as a pandas table."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from ._tagger import Options, Tagger

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

# The fields of a token, with their types stated so that an empty table has them too.
COLUMNS = {
    "text": "string",
    "start": "int64",
    "end": "int64",
    "lang": "string",
    "pos": "string",
    "lemma": "string",
    "confidence": "float64",
    "lang_confidence": "float64",
    "xpos": "string",
    "norm": "string",
    "words": "object",
    "alternatives": "object",
}


def frame(
    texts: "Iterable[str | None] | Mapping[Any, str | None]", tagger: Tagger | None = None, **options: "Unpack[Options]"
) -> "pandas.DataFrame":
    """Tags each text by itself, and returns a table with a row for each token.

    A row has the index of its text: the label in a Series, the key in a mapping, or else the position. A
    text that is missing or empty has no rows. Pass a tagger, or the options of one.
    """
    try:
        import pandas
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError("mixtag.frame needs pandas: pip install pandas", name="pandas") from error
    if tagger is not None and options:
        raise TypeError("pass a tagger or options, not both")
    if isinstance(texts, pandas.DataFrame):
        raise TypeError('texts must be one column, as in mixtag.frame(table["text"])')
    if isinstance(texts, pandas.Series):
        series = texts
    elif isinstance(texts, Mapping):
        series = pandas.Series(dict(texts), dtype=object)
    else:
        series = pandas.Series([texts] if isinstance(texts, str) else list(texts), dtype=object)
    tagger = tagger or Tagger(**options)

    positions, sentence_numbers = [], []
    columns: dict[str, list[Any]] = {name: [] for name in COLUMNS if tagger._asked.get(name, True)}
    for position, (label, text, missing) in enumerate(zip(series.index, series, series.isna(), strict=True)):
        if missing:
            continue
        try:
            result = tagger.tag(text)
        except (TypeError, ValueError) as error:
            raise type(error)(f"at index {label!r}: {error}") from None
        tokens = result.tokens
        positions += [position] * len(tokens)
        sentence_numbers += [number for number, sentence in enumerate(result) for _ in sentence.tokens]
        for name, values in columns.items():
            values += [getattr(token, name) for token in tokens]

    table = pandas.DataFrame({"sentence": pandas.Series(sentence_numbers, dtype="int64")})
    for name, values in columns.items():
        if COLUMNS[name] == "object":  # lists of dicts go into Parquet and JSON as they are
            values = [[asdict(part) for part in parts] or None for parts in values]
        table[name] = pandas.Series(values, dtype=COLUMNS[name])
    table.index = series.index.take(positions)
    return table
