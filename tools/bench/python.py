"""python.py FOLDER train|start|speed mixtag|nltk [JOB]: does a task, and prints the seconds of its timed part.

FOLDER holds the installed wheel, its cache, and the peer's training text and weights.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

WARM_SENTENCES = 2000


def load(name: str, folder: Path) -> Callable[[str], list[str]]:
    """Returns a function that gives the tags of a text with one sentence on each line."""
    if name == "mixtag":
        import mixtag

        return lambda text: [token.pos for token in mixtag.tag(text).tokens]

    from nltk.tag import PerceptronTagger
    from nltk.tokenize import NLTKWordTokenizer

    tagger, split = PerceptronTagger(load=False), NLTKWordTokenizer().tokenize
    tagger.model.weights, tagger.tagdict, classes = json.loads((folder / "nltk.json").read_bytes())
    tagger.classes = tagger.model.classes = set(classes)
    return lambda text: [pos for line in text.splitlines() for _, pos in tagger.tag(split(line))]


def train_peer(folder: Path) -> None:
    from nltk.tag import PerceptronTagger

    sentences = (folder / "train.tsv").read_text("utf-8").strip().split("\n\n")
    tagger = PerceptronTagger(load=False)
    tagger.train([[tuple(line.split("\t")) for line in sentence.split("\n")] for sentence in sentences], nr_iter=2)
    (folder / "nltk.json").write_text(json.dumps([tagger.model.weights, tagger.tagdict, list(tagger.classes)]))


def main(folder: Path, task: str, name: str, job_file: str = "") -> None:
    sys.path.insert(0, str(folder))
    os.environ["MIXTAG_CACHE"] = str(folder / "cache")
    start = time.perf_counter()
    if task == "train":
        train_peer(folder)
    else:
        tag, text = load(name, folder), "Mañana vamos to the beach with my cousins."
        if task == "speed":
            job = json.loads(Path(job_file).read_bytes())
            tag("\n".join(job["warm"][:WARM_SENTENCES]))
            text, start = "\n".join(job["timed"]), time.perf_counter()
        if not tag(text):
            raise SystemExit("nothing was tagged")
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
