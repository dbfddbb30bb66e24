"""How the program starts and ends, whichever command it runs."""

import atexit
import gc
import os
import sys
from typing import Any

import click

from checker.cli.console import Refusal, prepare_streams, say
from checker.cli.progress import progress
from checker.garbage import seldom_collecting

INTERRUPTED = 130


class Program(click.Group):
    """Left to itself, click exits with 1 on Ctrl-C and on a crash, and 1 means that a design fails."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        prepare_streams()
        # This saves a short run the time of a last collection of garbage.
        atexit.register(gc.freeze)
        # We expand wildcards ourselves, so as to pass over the reports among the matches.
        return super().main(*arguments, **{"windows_expand_args": False, **options})

    def invoke(self, context: click.Context) -> Any:
        try:
            with progress.shown(), seldom_collecting():
                return super().invoke(context)
        except KeyboardInterrupt:
            say("Interrupted.", error=True)
            sys.exit(INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except MemoryError:
            raise Refusal("out of memory: check fewer slabs at a time") from None
        except Exception as error:
            if os.environ.get("SLABCHECK_TRACEBACK"):
                raise
            raise Refusal(_account_of(error)) from None


def _account_of(error: Exception) -> str:
    from checker.errors import InputFault, printable

    if isinstance(error, InputFault):
        return str(error)
    return printable(f"internal error, please report it: {type(error).__name__}: {str(error)[:300]}")
