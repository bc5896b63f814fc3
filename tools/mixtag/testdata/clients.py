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


CLIENTS: dict[str, Callable[[Path], object]] = {".xlsx": workbook}

if __name__ == "__main__":
    file = Path(sys.argv[1])
    print(json.dumps(CLIENTS[file.suffix](file), ensure_ascii=False))
