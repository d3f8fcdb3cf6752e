"""Reads a JSON string on each line, and answers with json-repair's text and processor time."""

import json
import sys
import time

from json_repair import repair_json


def repair(text: str) -> str | None:
    """Give the repaired text, or None where json-repair gives up."""
    try:
        repaired = repair_json(text)
    except (ValueError, RecursionError):
        return None
    return repaired if isinstance(repaired, str) and repaired else None


for line in sys.stdin.buffer:
    broken: str = json.loads(line)
    start = time.process_time()
    text = repair(broken)
    seconds = time.process_time() - start
    print(json.dumps({"text": text, "seconds": seconds}), flush=True)
