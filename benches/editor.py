"""The language server: the time from an edit to its diagnostics, and to a completion."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable
from typing import Any

import tools
from measure import Run, expect
from workloads import Solo

LINES = 2000
EDITS = 21
DOCUMENT = {"uri": (tools.WORK / "edited.kq").as_uri()}

PARAGRAPH = """\
# The words of part N.
let Part_N = /(a|b)*ab{N}[a-c]+/ - /.*cc.*/ over [a-c]
let weight_N(x, y) = (x * N + y) mod 97
automaton Cycle_N { start 0; accept 1; 0 -> 1 : a; 1 -> 0 : b }
count 12 2 in Part_N
assert weight_N(3, 4) < 97
for k in 1..2 {
    print k, shortest k in Cycle_N
}

"""
# It outlasts the benchmark.
LONG_QUERY = "count 10^5 300 in ~/.*abc.*/ over [a-z]\n"

Message = dict[str, Any]


class Server:
    def __init__(self) -> None:
        command = [tools.kq(), "lsp", "--timeout", "600"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.send("initialize", {"capabilities": {}}, id=0)
        self.arrival(lambda message: message.get("id") == 0)

    def send(self, method: str, params: Message, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def arrival(self, passes: Callable[[Message], bool]) -> tuple[float, Message]:
        """The next message that passes, and when its last byte came."""
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            body, now = self.process.stdout.read(length + 2), time.perf_counter()
            if passes(message := json.loads(body)):
                return now, message

    def end(self) -> int:
        """Gives its peak memory."""
        with open(f"/proc/{self.process.pid}/status") as status:
            peak = next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))
        self.process.communicate()
        return 1024 * peak


def edit(server: Server, script: str, version: int, completes: bool) -> float:
    """Types a last line that ends in half a name."""
    line = f"count {version} in Part_"
    start = time.perf_counter()
    changes = [{"text": script + line}]
    document = {**DOCUMENT, "version": version}
    server.send("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
    if completes:
        position = {"line": LINES - 1, "character": len(line)}
        params = {"textDocument": DOCUMENT, "position": position}
        server.send("textDocument/completion", params, id=version)
        end, reply = server.arrival(lambda message: message.get("id") == version)
        expect(len(reply["result"]["items"]) == script.count("let Part_"), "a name is missing")
    else:
        end, note = server.arrival(lambda it: it.get("params", {}).get("version") == version)
        codes = [found["code"] for found in note["params"]["diagnostics"]]
        expect(codes == ["kq::unknown_name"], f"the diagnostics are {codes}")
    return end - start


def typing(completes: bool, is_busy: bool) -> Solo:
    def run() -> Run:
        parts = (PARAGRAPH.replace("N", str(number)) for number in range(1, LINES // 10))
        script = (LONG_QUERY if is_busy else "\n") + "".join(parts) + "\n" * 8
        server, times = Server(), []
        server.send("textDocument/didOpen", {"textDocument": {**DOCUMENT, "text": script}})
        for version in range(1, EDITS + 1):
            time.sleep(0.2)
            times.append(edit(server, script, version, completes))
        return Run(statistics.median(times), server.end(), "")

    what = "a completion" if completes else "diagnostics"
    title = f"`kq lsp`, from an edit of 2,000 lines to {what}"
    return Solo(title + (", while a query runs" if is_busy else ""), 0.05, run)


def solos() -> list[Solo]:
    return [typing(completes, busy) for completes in [False, True] for busy in [False, True]]
