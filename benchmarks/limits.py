"""Time and memory of `slabcheck check` on files at and past the limits, each under a cap of 2 GB. Needs Linux.

python -m benchmarks.limits [WORDS ...]

With words, only the files whose names hold one of them. It fails if a run is stopped, crashes or runs out of memory.
"""

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.command import ROOT, compiled, peaks
from benchmarks.costly import DESIGNS, DRAWINGS
from tools.example_drawing import PATH

CAP_BYTES, CAP_SECONDS = 2_000_000_000, 90
_BAD_ENDS = re.compile(r"Traceback|internal error|out of memory|computer's memory")


def _cap():
    for what, most in ((resource.RLIMIT_AS, CAP_BYTES), (resource.RLIMIT_CPU, CAP_SECONDS), (resource.RLIMIT_CORE, 0)):
        resource.setrlimit(what, (most, most))


def ends_well(name, path, *options):
    command = [sys.executable, "-m", "checker", "check", path, "--jobs", "1", *options]
    memory, before, report = {}, os.times(), path.with_name("report.txt")
    with report.open("wb") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, cwd=ROOT, preexec_fn=_cap)
        while process.poll() is None:
            memory.update(peaks(process.pid))
            time.sleep(0.02)
    seconds, words = sum(os.times()[2:4]) - sum(before[2:4]), report.read_text(encoding="utf-8")
    said = re.search(rf"{re.escape(str(path))}[:\d]* (.{{0,110}})", " ".join(words.split()))
    ending = said[1] if said and process.returncode == 2 else "".join(words.splitlines()[-2:-1])
    is_sound = 0 <= process.returncode <= 3 and not _BAD_ENDS.search(" ".join(words.split()))
    print(
        f"{name}: {seconds:.1f} s, {sum(memory.values()):.0f} MB. {'' if is_sound else 'FAILED. '}{ending}", flush=True
    )
    return is_sound


def main(words):
    compiled()
    results = []
    with tempfile.TemporaryDirectory() as folder:
        basis = ("--basis", PATH.with_name("basis.json"))
        for files, file_name, options in ((DRAWINGS, "plan.dxf", basis), (DESIGNS, "design.json", ())):
            for name, make in files.items():
                if not words or any(word in name for word in words):
                    (path := Path(folder, file_name)).write_bytes(make())
                    results.append(ends_well(name, path, *options))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
