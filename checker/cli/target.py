"""Files that are written whole or not at all, and together or not at all."""

import os
import stat
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from checker.cli.console import Refusal


def identities(path: str | Path) -> set[object]:
    """Two paths name the same file if they share one of these. Letter case is ignored, as Windows and macOS do."""
    found: set[object] = set()
    with suppress(OSError, ValueError):
        found.add(os.path.realpath(path).casefold())
        status = Path(path).stat()
        if status.st_ino:
            found.add((status.st_dev, status.st_ino))
    return found


def commit_all(targets: Sequence["Target"]) -> None:
    """If one file cannot be replaced, those before it are put back, so that reports of two runs are never mixed."""
    for target in targets:
        target.close()
        target.keep_old()
    try:
        for target in targets:
            target.commit()
    except BaseException:
        if stuck := [target for target in targets if not target.put_back()]:
            raise stuck[0].refusal("the run stopped after this file was replaced: run it again") from None
        raise


class Target:
    """Content goes to a draft beside the file, which takes the file's place on `commit`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file: BinaryIO | None = None
        with self._refusing():
            # A device or a named pipe cannot be replaced, so it is written directly.
            self._direct = path.exists() and not path.is_file()
            self._real = Path(os.path.realpath(path))
        self._draft = self._real.parent / f".slabcheck-{os.urandom(6).hex()}.tmp"
        self._old: Path | None = None

    def try_out(self) -> None:
        """Refuse now, before any work, a file that could not be written."""
        with self._refusing():
            if self.path.is_dir():
                raise self.refusal("it is a folder: give a file's name")
            if self._direct:
                return
            if self._real.exists():
                if not self._real.stat().st_mode & 0o222:
                    raise self.refusal("it is read-only")
                self._real.open("r+b").close()
            self._draft.open("xb").close()
            self._draft.unlink()

    def refusal(self, reason: str) -> Refusal:
        from checker.errors import printable

        return Refusal(printable(f"cannot write {self.path}: {reason}"))

    def write(self, content: str | bytes) -> None:
        with self._refusing():
            if self._file is None:
                self._file = self.path.open("wb") if self._direct else self._draft.open("xb")
            self._file.write(content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content)

    def close(self) -> None:
        """A full disk shows here, before any file is replaced."""
        with self._refusing():
            if self._file and not self._file.closed:
                self._file.flush()
                if not self._direct:
                    os.fsync(self._file.fileno())
                self._file.close()

    def commit(self) -> None:
        self.close()
        if not self._direct:
            with suppress(OSError):
                self._draft.chmod(stat.S_IMODE(self._real.stat().st_mode))
            with self._refusing():
                self._draft.replace(self._real)

    def keep_old(self) -> None:
        """A copy, since a link or a change of name would be held by any program that has the file open."""
        if not self._direct and self._real.exists():
            import shutil

            self._old = self._draft.with_suffix(".old")
            with self._refusing():
                shutil.copyfile(self._real, self._old)
            with suppress(OSError):
                shutil.copystat(self._real, self._old)

    def put_back(self) -> bool:
        """Undo `commit`, if there has been one. False if that cannot be done."""
        try:
            if self._direct or not self._file or self._draft.exists():
                return True
            if self._old:
                self._old.replace(self._real)
            else:
                self._real.unlink()
        except OSError:
            return False
        return True

    def discard(self) -> None:
        """Remove what is left beside the file."""
        if self._old:
            with suppress(OSError):
                self._old.unlink()
        if self._file:
            with suppress(OSError):
                self._file.close()
            with suppress(OSError):
                self._draft.unlink()

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except (FileNotFoundError, NotADirectoryError):
            raise self.refusal(f"there is no folder {self.path.parent}") from None
        except PermissionError:
            raise self.refusal("close it in any other program, and check that you may write there") from None
        except (OSError, ValueError) as error:
            raise self.refusal(str(getattr(error, "strerror", None) or error)) from None
