"""Run the benchmarks, and write each part's figures as JSON and pictures."""

import argparse
import json
import time
from importlib import import_module

from scripts import DATA

from .figures import FOLDER

PARTS = (
    "families",
    "unseen",
    "accuracy",
    "real_scenes",
    "crosslab",
    "endmembers",
    "constants",
    "speed",
    "large_scenes",
    "limits",
    "libraries",
    "desktop",
    "detection",
    "unmixing",
    "sweeps",
    "illustrations",
    "cuprite",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"all by default: {', '.join(PARTS)}")
    parser.add_argument("--quick", action="store_true", help="few trials and small scenes")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown parts: {', '.join(sorted(unknown))}")
    if not DATA.is_dir():
        parser.error(f"no scenes and libraries in {DATA}; see docs/benchmarks.md")
    FOLDER.mkdir(parents=True, exist_ok=True)
    for part in options.parts or PARTS:
        start = time.perf_counter()
        results = import_module(f"benchmarks.{part}").measure(options.quick)
        text = json.dumps(results, indent=1, default=float, ensure_ascii=False)
        (FOLDER / f"{part}.json").write_text(text, encoding="utf-8")
        print(f"{part}, in {time.perf_counter() - start:.0f} s:\n{text}", flush=True)
    print(f"Results and figures are in {FOLDER}")


if __name__ == "__main__":
    main()
