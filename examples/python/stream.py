"""Asks one running Wend for several plans. Run it from the project's root; any arguments replace the command."""

import json
import subprocess
import sys
from typing import Any


def plan(wend: "subprocess.Popen[str]", request: dict[str, Any]) -> dict[str, Any]:
    """Sends one line and waits for its answer."""
    assert wend.stdin and wend.stdout
    print(json.dumps(request), file=wend.stdin, flush=True)
    answer: dict[str, Any] = json.loads(wend.stdout.readline())
    return answer


def main(command: list[str]) -> None:
    rooms: dict[str, list[float]] = {"near": [4, 8], "far": [17.5, 10.5, 0], "faulty": [4]}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as wend:
        for name, goal in rooms.items():
            answer = plan(wend, {"id": name, "problem": "examples/office.yaml", "goal": goal})
            print(answer["id"], answer["status"], answer.get("duration") or answer.get("reason"))


if __name__ == "__main__":
    main(sys.argv[1:] or ["./wend", "plan", "--stream"])
