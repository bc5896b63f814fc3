"""Opens one of mixtag's files with the library that its users would, and prints what that finds as JSON."""

import json
import sys
from collections.abc import Callable
from pathlib import Path


def workbook(path: Path) -> object:
    """Each worksheet's rows. A cell that is neither text nor a number comes with its type."""
    import openpyxl

    return {
        sheet.title: [[c.value if c.data_type in ("s", "n") else {c.data_type: c.value} for c in row] for row in sheet]
        for sheet in openpyxl.load_workbook(path)
    }


def transcript(path: Path) -> object:
    """Each utterance's words as "word/tag/language". pylangacq refuses a %mor that does not align."""
    import pylangacq

    utterances = []
    for utterance in pylangacq.read_chat(str(path)).utterances():
        if utterance.tokens and utterance.tiers and "%mor" in utterance.tiers:
            words = [token for token in utterance.tokens if token.word]  # a clitic has none
            languages = utterance.tiers["%xlang"].split()
            utterances.append(" ".join(f"{t.word}/{t.pos}/{lang}" for t, lang in zip(words, languages, strict=True)))
    return utterances


def annotations(path: Path) -> object:
    """Each dependent tier's values as "start:value", with the time that ELAN would derive."""
    import pympi

    document = pympi.Elan.Eaf(str(path))
    tiers = {}
    for name, (_, references, attributes, _) in document.tiers.items():
        if "PARENT_REF" not in attributes:
            continue
        constraint = document.linguistic_types[attributes["LINGUISTIC_TYPE_REF"]]["CONSTRAINTS"]
        assert constraint in document.constraints, constraint
        for parent, *_ in references.values():
            assert document.annotations[parent] == attributes["PARENT_REF"], parent
        rows = document.get_ref_annotation_data_for_tier(name)
        tiers[name] = " ".join(f"{start}:{value}" for start, _, value, *_ in rows)
    return tiers


CLIENTS: dict[str, Callable[[Path], object]] = {".xlsx": workbook, ".cha": transcript, ".eaf": annotations}

if __name__ == "__main__":
    file = Path(sys.argv[1])
    print(json.dumps(CLIENTS[file.suffix](file), ensure_ascii=False))
