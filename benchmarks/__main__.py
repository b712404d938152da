"""Every speed target, measured in one run: `python -m benchmarks`. The exit status is 1 if one is missed."""

import platform
import sys

from benchmarks import commands, coverages, engine, no_add_in, rate_filing, workbooks
from benchmarks.timing import Result


def main() -> int:
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}\n")
    print("| Work | Times | Result | Target | |\n|---|---|---|---|---|")
    results: list[Result] = []
    parts = engine, commands, workbooks, rate_filing, no_add_in, coverages
    for measure in (each for part in parts for each in part.MEASURES):
        for result in measure():
            results.append(result)
            print(f"| {' | '.join(result[:4])} | {'met' if result.is_met else 'MISSED'} |", flush=True)
    return int(not all(result.is_met for result in results))


sys.exit(main())
