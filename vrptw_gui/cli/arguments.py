"""The commands, and the flags of each."""

import argparse
import re
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from solver.base.errors import InputError
from solver.base.language import tr

from .flag_values import vehicle_and_minutes
from .flags import FILE_HELP, add_input, add_planning

_OVERVIEW = """\
Plan delivery routes with time windows.

  junro [FILE]              open the window
  junro check FILE          show how the file is read, and its problems
  junro solve FILE          plan it, and write route sheets with --out
  junro compare FILE        score the routes in a list beside a new plan
  junro replan FILE         plan the rest of a day that is under way
  junro map FILE            get the road map for its stops
  junro experiment FILE...  repeat the split-merge experiments
  junro setup               compile the search now, so that no plan waits for it
  junro menu                on Linux, add Junro to the applications menu

Each command has its own --help."""

_EXIT_CODES = "Exit codes: 0 done, 2 the input cannot be used, 3 some stops are unserved."


def parse_arguments(words: list[str]) -> argparse.Namespace:
    """`command` names the module that runs them. Raises InputError."""
    command = words[0] if words and words[0] in _PARSERS else None
    parser = _PARSERS[command]() if command else _window_parser()
    parser.set_defaults(command=command or "window")
    return parser.parse_args(_with_negatives_attached(words[1:] if command else words))


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, **options: Any) -> None:
        super().__init__(prog, allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise InputError(tr("{fault}. See `{command} --help`.", fault=message, command=self.prog))


def _window_parser() -> _Parser:
    parser = _Parser(
        "junro", description=_OVERVIEW, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=FILE_HELP)
    parser.add_argument(
        "--version",
        action="store_const",
        dest="command",
        const="version",
        help="show the versions that a bug report needs",
    )
    return parser


def _check_parser() -> _Parser:
    parser = _Parser(
        "junro check",
        usage="%(prog)s FILE [options]",
        description="Show how a file is read, and its problems.",
    )
    add_input(parser)
    return parser


def _solve_parser() -> _Parser:
    parser = _Parser(
        "junro solve",
        usage="%(prog)s FILE [--out PATH]... [options]",
        description="Plan a day. Ctrl-C ends the search and keeps the best plan.",
        epilog=_EXIT_CODES,
    )
    formats = ".pdf, .xlsx, .csv, .html, .gpx, .geojson, .json, .sol or .junro"
    add_planning(parser, f"write a {formats}; repeatable")
    return parser


def _compare_parser() -> _Parser:
    parser = _Parser(
        "junro compare",
        usage="%(prog)s FILE [--out PATH]... [options]",
        description="Score the routes in a list's route and sequence columns beside a new plan.",
        epilog=_EXIT_CODES,
    )
    add_planning(parser, "write the comparison as .pdf or .json, or else the new plan; repeatable")
    return parser


def _replan_parser() -> _Parser:
    parser = _Parser(
        "junro replan",
        usage="%(prog)s FILE --now HH:MM [--add LIST] [--broken VEHICLE] [options]",
        description="Plan the rest of a project's day, or of a list with its own routes.",
        epilog=_EXIT_CODES,
    )
    news = parser.add_argument_group("what has happened (all but --now are repeatable)")
    news.add_argument("--now", required=True, metavar="HH:MM", help="what began before then stays")
    add = partial(news.add_argument, action="append", default=[])
    add("--add", type=Path, metavar="LIST", help="new orders")
    add("--broken", metavar="VEHICLE", help="it has broken down, and another fetches its goods")
    add("--late", type=vehicle_and_minutes, metavar="VEHICLE=MINUTES", help="it is running late")
    add("--done", metavar="ID", help="this stop, and those before it, are done already")
    add("--failed", metavar="ID", help="the visit was in vain")
    add("--retry", metavar="ID", help="plan a failed stop again")
    add_planning(parser, "as for solve; a .pdf has only the changed sheets; repeatable")
    return parser


def _map_parser() -> _Parser:
    parser = _Parser(
        "junro map",
        usage="%(prog)s FILE [--yes] [options]",
        description="Ask download.geofabrik.de which region holds the stops, and how large it is.",
    )
    parser.add_argument("--yes", action="store_true", help="download it, and build the map")
    add_input(parser)
    return parser


def _experiment_parser() -> _Parser:
    from .experiment import add_arguments

    parser = _Parser("junro experiment", description="Repeat the split-merge experiments.")
    add_arguments(parser)
    return parser


def _setup_parser() -> _Parser:
    return _Parser("junro setup", description="Compile the search, so that no plan waits for it.")


def _menu_parser() -> _Parser:
    parser = _Parser("junro menu", description="Add Junro to a Linux desktop's applications menu.")
    parser.add_argument("--remove", action="store_true", help="take it out again")
    return parser


_PARSERS = {
    "check": _check_parser,
    "solve": _solve_parser,
    "compare": _compare_parser,
    "replan": _replan_parser,
    "map": _map_parser,
    "experiment": _experiment_parser,
    "setup": _setup_parser,
    "menu": _menu_parser,
}


def _with_negatives_attached(words: list[str]) -> list[str]:
    """argparse would take the value of `--depot -33.9,151.2` for a flag."""
    attached: list[str] = []
    for word in words:
        if attached and re.fullmatch(r"--[\w-]+", attached[-1]) and re.match(r"-[\d.]", word):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached
