"""Runs Anechoic's studies from Python, and gives their results as NumPy arrays or pandas tables.

    result = anechoic.run("study.yaml", changes={"order": 5})
    pressure = result.table("probes")["value"]

All calls share one Java process, which the first one starts. It needs Python 3.9 or later.
"""

from __future__ import annotations

import atexit
import contextlib
import csv
import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import warnings
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["AnechoicError", "AnechoicWarning", "InputError", "Result", "Session", "compare", "run"]

AnyPath = Union[str, "os.PathLike[str]"]
Study = Union[Mapping[str, Any], AnyPath]

_END = "\x04"  # ends a command's output, before its exit status
_BAD_INPUT = 2
_NAMES = frozenset({"case", "quantity", "group", "port"})  # columns of text, even if it is "1"


class AnechoicError(Exception):
    """A run failed. The text is the command's own message."""


class InputError(AnechoicError, ValueError):
    """The study, or a file that it names, is at fault."""


class AnechoicWarning(UserWarning):
    """A run cast doubt on its own answer."""


class Result:
    """A result folder. In a notebook it shows as its report."""

    def __init__(self, folder: AnyPath) -> None:
        self.folder = Path(folder).absolute()
        self.summary: dict[str, Any] = json.loads(self._text("summary.json"))

    @property
    def tables(self) -> list[str]:
        """The names of its tables."""
        return [name[:-4] for name in self.summary["files"] if name.endswith(".csv")]

    def table(self, name: str) -> dict[str, NDArray[Any]]:
        """A table by columns. `re` and `im` also give a complex `value`, `k_re` and `k_im` a `k`, and so on."""
        if name not in self.tables:
            raise KeyError(f"The run wrote no table '{name}'. It has: {', '.join(self.tables) or 'none'}.")
        with (self.folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        columns = {title: _column(title, [row[i] for row in rows]) for i, title in enumerate(header)}
        for title in header:
            stem = title[:-2]
            if (title == "re" or title.endswith("_re")) and f"{stem}im" in columns:
                joined = columns[title].astype(complex)
                joined.imag = columns[f"{stem}im"]
                columns.setdefault(stem[:-1] or "value", joined)
        return columns

    def frame(self, name: str) -> pd.DataFrame:
        """The same table for pandas."""
        import pandas as pd

        return pd.DataFrame(self.table(name))

    def _text(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def _repr_html_(self) -> str:
        page = html.escape(self._text("report.html"))
        return f'<iframe srcdoc="{page}" style="width: 100%; height: 720px; border: 0"></iframe>'

    def __repr__(self) -> str:
        return f"<Result in {self.folder}, with the tables {self.tables}>"


class Session:
    """One Java process, which takes one run at a time. Use several to run side by side."""

    def __init__(self, command: AnyPath | None = None) -> None:
        self._command = command
        self._process: subprocess.Popen[str] | None = None
        self._turn = threading.RLock()

    def run(
        self,
        study: Study,
        out: AnyPath | None = None,
        *,
        changes: Mapping[str, Any] | None = None,
        threads: int | None = None,
        plugins: Iterable[AnyPath] = (),
        verbose: bool = False,
    ) -> Result:
        """Solves a study: a file, or a dictionary whose paths start from the current folder.

        out: the result folder. Without it, a temporary one lasts as long as the result.
        changes: new values by key path, as for `--set`. `None` removes a key.
        verbose: whether to print progress and the summary as they come.
        """
        return self._solve("run", study, out, changes, threads, plugins, verbose)

    def compare(
        self,
        study: Study,
        out: AnyPath | None = None,
        *,
        changes: Mapping[str, Any] | None = None,
        threads: int | None = None,
        plugins: Iterable[AnyPath] = (),
        verbose: bool = False,
    ) -> Result:
        """Solves a study with every exterior treatment that applies, into the table `comparison`."""
        return self._solve("compare", study, out, changes, threads, plugins, verbose)

    def close(self) -> None:
        """Ends the process. A later run starts another."""
        process, self._process = self._process, None
        if process is not None:
            with contextlib.suppress(BrokenPipeError), process:
                process.terminate()

    def __enter__(self) -> Session:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _solve(
        self,
        command: str,
        study: Study,
        out: AnyPath | None,
        changes: Mapping[str, Any] | None,
        threads: int | None,
        plugins: Iterable[AnyPath],
        verbose: bool,
    ) -> Result:
        scratch = Path(tempfile.mkdtemp(prefix="anechoic-"))
        try:
            folder = scratch / "results" if out is None else Path(out).absolute()
            arguments = [command, f"--out={folder}"]
            arguments += [f"--set={key}={_json(value)}" for key, value in (changes or {}).items()]
            arguments += [f"--plugin={Path(plugin).absolute()}" for plugin in plugins]
            arguments += [] if threads is None else [f"--threads={threads}"]
            written = scratch / "study.json"
            if isinstance(study, Mapping):
                written.write_text(_json(study), encoding="utf-8")
                arguments += [f"--base={Path.cwd()}", str(written)]
            else:
                arguments += [str(Path(study).absolute())]
            status, lines = self._call(arguments, verbose)
            if status != 0:
                # A dictionary has no lines, and its keys tell the place.
                message = re.sub(re.escape(str(written)) + r"(:\d+)?: ", "", _complaint(lines))
                raise (InputError if status == _BAD_INPUT else AnechoicError)(message)
            result = Result(folder)
        except BaseException:
            shutil.rmtree(scratch, ignore_errors=True)
            raise
        weakref.finalize(result, _remove, scratch, os.getpid())
        for warning in result.summary["warnings"]:
            warnings.warn(warning, AnechoicWarning, stacklevel=3)
        return result

    def _call(self, arguments: Sequence[str], verbose: bool) -> tuple[int, list[str]]:
        """The exit status of a command, and the lines that it printed."""
        with self._turn:
            process = self._started()
            assert process.stdin is not None and process.stdout is not None
            lines: list[str] = []
            try:
                print(_json(arguments), file=process.stdin, flush=True)
                for line in process.stdout:
                    if _END in line:
                        return int(line.rpartition(_END)[2]), lines
                    lines.append(line)
                    if verbose:
                        print(line, end="", flush=True)
            except BrokenPipeError:
                lines += process.stdout
            except BaseException:  # after Ctrl-C, the next run must not read the rest of this one
                self.close()
                raise
            status = process.wait()
            self.close()
            raise AnechoicError(f"Anechoic ended with status {status}. {_complaint(lines)}".strip())

    def _started(self) -> subprocess.Popen[str]:
        # In a forked child, poll() finds that the parent's process is not its own, and takes it for ended.
        if self._process is None or self._process.poll() is not None:
            command = self._command or _find_command()
            try:
                self._process = subprocess.Popen(
                    [os.fspath(command), "serve"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    errors="replace",
                )
            except OSError as failure:
                raise AnechoicError(
                    f"Cannot start '{command}': {failure.strerror}. Put anechoic on the PATH, or set ANECHOIC_COMMAND."
                ) from None
        return self._process


def _find_command() -> AnyPath:
    """The launcher that the environment names, or that of this archive or checkout, or that on the PATH."""
    if os.environ.get("ANECHOIC_COMMAND"):
        return os.environ["ANECHOIC_COMMAND"]
    home = Path(__file__).resolve().parent.parent
    if (home / "lib").is_dir() and (home / "share" / "warm-up.yaml").is_file():
        return home / "bin" / ("anechoic.cmd" if sys.platform == "win32" else "anechoic")
    checkout = home.parent.parent.parent / "anechoic"
    return checkout if home.name == "dist" and checkout.is_file() else shutil.which("anechoic") or "anechoic"


def _json(value: object) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: object) -> object:
    """What a study would hold for a value that JSON lacks."""
    if isinstance(value, complex):
        return f"{value.real}{value.imag:+}i"
    if isinstance(value, os.PathLike):
        return str(Path(value).absolute())
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range) or hasattr(value, "__array__"):
        return np.asarray(value).tolist()
    raise TypeError(f"A study cannot hold the {type(value).__name__} {value!r}. Give numbers, text, lists or arrays.")


def _column(title: str, cells: list[str]) -> NDArray[Any]:
    if title not in _NAMES:
        try:
            if cells and all(re.fullmatch(r"-?\d+", cell) for cell in cells):
                return np.array(cells, dtype=np.int64)
            return np.array([cell or "nan" for cell in cells], dtype=float)
        except ValueError:
            pass
    return np.array([cell.removeprefix("'") for cell in cells], dtype=str)


def _complaint(lines: list[str]) -> str:
    """The error among a command's lines, with the expectations that it missed; without one, all of them."""
    start = next((i for i, line in enumerate(lines) if line.startswith("Error: ")), 0)
    missed = [line for line in lines[:start] if line.startswith("NOT AS EXPECTED")]
    return "".join(lines[start:] + missed).removeprefix("Error: ").strip()


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


_shared = Session()
atexit.register(_shared.close)
run = _shared.run
compare = _shared.compare
