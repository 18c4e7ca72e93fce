"""Compiles every source for Windows, syntax only, with MinGW's headers and this computer's of the libraries."""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MINGW = "x86_64-w64-mingw32-g++-posix"
# Clang reads MinGW's headers in less than half of GCC's time.
COMPILER = ["clang++-19", "--target=x86_64-w64-mingw32", "-nostdinc++", "-fpch-instantiate-templates"]
FLAGS = ["-std=c++20", "-DUNICODE", "-D_UNICODE", "-Wall", "-Wextra", "-Werror"]
# Only these are taken from /usr/include, so that a POSIX-only header is not found.
BORROWED = ["mosquitto.h", "mqtt_protocol.h", "qt6keychain", "xlsxwriter", "xlsxwriter.h", "zip.h", "zipconf.h", "*/curl"]
PRELUDE = """
#include <winsock2.h>
#include <windows.h>
// Only a Qt that was made for X11 has this name.
#define Display X11Display
#include <QtConcurrent>
#include <QtNetwork>
#include <QtWidgets>
#include <QtTest>
#include <QCoroTask>
#undef Display
// As Microsoft's headers have it.
#define small char
"""


def flags_of(command: str) -> list[str]:
    """Definitions, warnings and include folders, each as one word."""
    words = shlex.split(command.replace("-isystem ", "-isystem"))
    flags = [word for word in words if word.startswith(("-D", "-I", "-isystem", "-Wno-")) and "_autogen" not in word]
    return [flag.replace("mkspecs/linux-g++", "mkspecs/win32-g++") for flag in flags]


def prepare(folder: Path, commands: list[str]) -> list[str]:
    """Precompiles the prelude, and gives the start of a command that uses it."""
    include = folder / "include"
    include.mkdir(parents=True, exist_ok=True)
    for pattern in BORROWED:
        for found in Path("/usr/include").glob(pattern):
            (include / found.name).unlink(missing_ok=True)
            (include / found.name).symlink_to(found)
    # moc has read the sources as Linux sees them, so its output is left out.
    for moc in folder.parent.glob("**/*_autogen/include/*.moc"):
        (include / moc.name).touch()
    shared = dict.fromkeys(
        flag for command in commands for flag in flags_of(command) if re.match(r"-isystem|-DQT_(?!TESTCASE)", flag)
    )
    standard = Path(subprocess.check_output([MINGW, "-print-file-name=include"], text=True).strip()) / "c++"
    headers = [standard, standard / "x86_64-w64-mingw32", standard / "backward", include]
    compiler = [*COMPILER, *FLAGS, *shared, *(f"-isystem{path}" for path in headers)]
    prelude = folder / "prelude.h"
    prelude.write_text(PRELUDE)
    subprocess.run([*compiler, "-x", "c++-header", str(prelude), "-o", f"{prelude}.pch"], check=True)
    return [*compiler, "-fsyntax-only", "-include", str(prelude)]


def errors_of(command: list[str], source: str = "") -> str:
    run = subprocess.run(command, input=source, capture_output=True, text=True, check=False)
    return (run.stderr or "The compiler failed.") if run.returncode else ""


def main(build: Path, pattern: str) -> int:
    entries = json.loads((build / "compile_commands.json").read_text())
    compiler = prepare(build / "check", [entry["command"] for entry in entries])
    if "termios.h" not in errors_of([*compiler, "-x", "c++", "-"], "#include <termios.h>\n"):
        print("The check is broken: it finds a POSIX-only header.")
        return 1
    commands = [
        [*compiler, *flags_of(entry["command"]), entry["file"]]
        for entry in entries
        if re.search(pattern, entry["file"]) and not re.search("mocs_compilation|qrc_", entry["file"])
    ]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = [errors for errors in pool.map(errors_of, commands) if errors]
    print(*failures, f"{len(commands) - len(failures)} of {len(commands)} units compile for Windows.", sep="\n")
    return 1 if failures or not commands else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2]))
