#!/usr/bin/python3
"""Runs clang-tidy on the given files, unless it has passed them before.

A verdict is kept under a hash of all that it depends on: the version of clang-tidy, its settings,
the compiler's command, and the bytes of the file and of every header that the build saw it read.
Paths count from the project's root, so a clone in another folder finds the same verdicts.

Most of its time goes into headers, so files with the same command are checked in batches, as a
unity build compiles them.

Usage: tools/tidy.py BUILD_FOLDER FILE...
"""
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The build has given the compiler's own warnings, and a batch would have false ones.
TIDY = ["clang-tidy", "--quiet", "--extra-arg=-w"]
VERDICTS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "slicegraph-tidy"
BATCH_SIZE = 14
KEPT_SECONDS = 60 * 24 * 3600


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def fingerprint(path: str) -> str:
    return path.replace(str(ROOT), "") + hashlib.sha256(Path(path).read_bytes()).hexdigest()


def files_read(build: Path) -> dict[str, list[str]]:
    """For each object file, the files that the compiler read for it."""
    read = {}
    for entry in output_of("ninja", "-C", build, "-t", "deps").strip().split("\n\n"):
        title, *paths = entry.splitlines()
        read[title.split(": #deps")[0]] = [os.path.normpath(build / p.strip()) for p in paths]
    return read


def verdict_files(build: Path) -> dict[Path, Path]:
    """For each source file that was built, the file that marks it as passed."""
    version = output_of("clang-tidy", "--version").splitlines()[0]
    tool = [version, *TIDY, fingerprint(str(ROOT / ".clang-tidy"))]
    read = files_read(build)
    parts: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        target = entry["command"].split(" -o ")[1].split()[0]
        if target in read:
            parts.setdefault(Path(entry["file"]).resolve(), list(tool)).extend(
                [entry["command"].replace(str(ROOT), ""), *map(fingerprint, read[target])])
    return {source: VERDICTS / hashlib.sha256("\n".join(words).encode()).hexdigest()
            for source, words in parts.items()}


def batches(build: Path, sources: list[Path]) -> list[tuple[list[str], list[Path]]]:
    """The sources in batches, each with its compiler's flags. The largest come first."""
    commands = {Path(entry["file"]).resolve(): entry["command"]
                for entry in json.loads((build / "compile_commands.json").read_text())}
    alike: dict[tuple[str, str], list[Path]] = {}
    for source in sources:
        flags, output = commands[source].split(" -o ")
        alike.setdefault((flags, output.split(".dir/")[0]), []).append(source)
    found = [(shlex.split(flags)[1:], files[i:i + BATCH_SIZE])
             for (flags, _), files in alike.items() for i in range(0, len(files), BATCH_SIZE)]
    return sorted(found, key=lambda batch: -len(batch[1]))


def passing(build: Path, flags: list[str], sources: list[Path]) -> list[Path]:
    """Those of the sources that are known to pass. It prints what is wrong with the others."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as batch:
        batch.writelines(f'#include "{source}"  // NOLINT\n' for source in sources)
        batch.flush()
        result = subprocess.run([*TIDY, f"--config-file={ROOT / '.clang-tidy'}",
                                 batch.name if sources[1:] else sources[0], "--", *flags],
                                cwd=build, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                text=True)
    if sources[1:] and "clang-diagnostic-error" in result.stdout:  # They do not go together.
        half = len(sources) // 2
        return passing(build, flags, sources[:half]) + passing(build, flags, sources[half:])
    print(re.sub(r"(?m)^\d+ warnings? generated\.\n", "", result.stdout), end="", flush=True)
    return sources if result.returncode == 0 else []


def main() -> int:
    build, *sources = (Path(word).resolve() for word in sys.argv[1:])
    # The list of headers is only true of a build that is up to date.
    subprocess.run(["ninja", "-C", build, "--quiet"], check=True)
    VERDICTS.mkdir(parents=True, exist_ok=True)
    verdicts = verdict_files(build)
    if unbuilt := [str(source) for source in sources if source not in verdicts]:
        sys.exit(f"{build} does not compile {', '.join(unbuilt)}")
    passed = [source for source in sources if verdicts[source].exists()]
    for source in passed:
        verdicts[source].touch()
    for verdict in VERDICTS.iterdir():
        if verdict.stat().st_mtime < time.time() - KEPT_SECONDS:
            verdict.unlink()

    left = [source for source in sources if source not in passed]
    print(f"{len(passed)} files passed before, {len(left)} to check", flush=True)

    def check(batch: tuple[list[str], list[Path]]) -> int:
        good = passing(build, *batch)
        for source in good:
            verdicts[source].touch()
        return len(good)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if sum(pool.map(check, batches(build, left))) == len(left) else 1


if __name__ == "__main__":
    sys.exit(main())
