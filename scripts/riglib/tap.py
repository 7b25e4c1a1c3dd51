# SPDX-License-Identifier: GPL-2.0
"""Counts the results in TAP output."""
import re
from collections import Counter

RESULT = re.compile(r"^(ok|not ok)\b(.*)", re.MULTILINE)
PLAN = re.compile(r"^1\.\.(\d+)", re.MULTILINE)


def count_results(output: str, status: int) -> Counter[str]:
    """Count TAP lines. Silence, a short run or a bad status is a failure."""
    counts: Counter[str] = Counter()
    for verdict, rest in RESULT.findall(output):
        # To the harness, a test that exits with 2 has failed as expected.
        if verdict != "ok" or "# XFAIL unknown" in rest:
            counts["failed"] += 1
        else:
            counts["skipped" if "# SKIP" in rest else "passed"] += 1
    planned = sum(map(int, PLAN.findall(output)))
    if status or not counts or planned != counts.total():
        counts["failed"] = max(counts["failed"], 1)
    return counts


def summary(counts: Counter[str]) -> str:
    text = f"{counts['passed']} passed, {counts['failed']} failed"
    if counts["skipped"]:
        text += f", {counts['skipped']} skipped"
    return text
