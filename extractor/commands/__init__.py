"""The command line: arguments in, messages out. Each command imports its stages only when it runs."""

from typing import Any

import click

from extractor.commands import analyse, check, explain, extract, fetch, run
from extractor.commands.console import prepare_streams, warn
from extractor.commands.startup import prepare_process
from extractor.errors import LcxError
from extractor.version import VERSION


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        prepare_streams()
        prepare_process()
        return super().main(*args, **{"windows_expand_args": False, **kwargs})  # lcx expands wildcards itself

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except LcxError as error:
            warn(str(error))
            ctx.exit(2)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    "lcx",
    cls=_Commands,
    commands=[
        extract.extract,
        analyse.compare,
        analyse.diff,
        analyse.lint,
        run.simulate,
        run.verify,
        check.check,
        explain.explain,
        analyse.report,
        fetch.fetch,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION, prog_name="lcx")
def main() -> None:
    """Turn Level Crossing Orders into requirements that you can trace, run and compare.

    A PATH is an Order in any format, a JSON file that `extract` wrote, or a folder of them. With no PATH, the
    fictional specimen Orders are used. Exit status: 0 done; 1 a check failed; 2 bad usage or an unreadable file.
    """
