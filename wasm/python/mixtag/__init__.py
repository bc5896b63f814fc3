"""Language and part of speech for each word of English mixed with Spanish, Hindi, Bengali, Telugu or Chinese.

>>> import mixtag
>>> [(token.text, token.lang) for token in mixtag.tag("Voy with my sister").tokens]
[('Voy', 'es'), ('with', 'en'), ('my', 'en'), ('sister', 'en')]
"""

from ._frame import frame
from ._results import Alternative, Language, Result, Sentence, Token, Word
from ._tagger import Tagger, tag

__all__ = ["Alternative", "Language", "Result", "Sentence", "Tagger", "Token", "Word", "frame", "tag"]
