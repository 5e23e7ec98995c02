"""The flags. One that is not given stays None, so that a project's own value can stand."""

import argparse
import re
from functools import partial
from pathlib import Path
from typing import Any, NoReturn, get_args

from solver.base.errors import InputError
from solver.base.language import tr
from solver.model.day_rules import Rules
from solver.model.fields import Field, declared
from solver.model.objective import Objective
from solver.model.settings import Method
from solver.model.split_merge_settings import Initial
from solver.model.straight_line import Rounding

from .flag_values import (
    amount,
    iso_date,
    loads_and_minutes,
    role_and_header,
    rush_hour,
    trip_count,
    vehicle_and_minutes,
    whole_number,
)

_MOST_THREADS = 256
_LARGEST_COUNT = 2**63 - 1  # what compiled code can hold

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

_FILE_HELP = "a customer list, a Solomon or VRPLIB file, or a .junro project"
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
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=_FILE_HELP)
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
    _add_input(parser)
    return parser


def _solve_parser() -> _Parser:
    parser = _Parser(
        "junro solve",
        usage="%(prog)s FILE [--out PATH]... [options]",
        description="Plan a day. Ctrl-C ends the search and keeps the best plan.",
        epilog=_EXIT_CODES,
    )
    formats = ".pdf, .xlsx, .csv, .html, .gpx, .geojson, .json, .sol or .junro"
    _add_planning(parser, f"write a {formats}; repeatable")
    return parser


def _compare_parser() -> _Parser:
    parser = _Parser(
        "junro compare",
        usage="%(prog)s FILE [--out PATH]... [options]",
        description="Score the routes in a list's route and sequence columns beside a new plan.",
        epilog=_EXIT_CODES,
    )
    _add_planning(parser, "write the comparison as .pdf or .json, or else the new plan; repeatable")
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
    _add_planning(parser, "as for solve; a .pdf has only the changed sheets; repeatable")
    return parser


def _map_parser() -> _Parser:
    parser = _Parser(
        "junro map",
        usage="%(prog)s FILE [--yes] [options]",
        description="Ask download.geofabrik.de which region holds the stops, and how large it is.",
    )
    parser.add_argument("--yes", action="store_true", help="download it, and build the map")
    _add_input(parser)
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


def _add_planning(parser: _Parser, out: str) -> None:
    parser.add_argument("--out", action="append", default=[], type=Path, metavar="PATH", help=out)
    parser.add_argument(
        "--phone-pages", type=Path, metavar="FOLDER", help="write a page for each driver's phone"
    )
    parser.add_argument(
        "--notices",
        type=Path,
        metavar="PATH",
        help="write arrival notices for a mail merge, as .xlsx or .csv",
    )
    parser.add_argument(
        "--notice-span",
        type=int,
        metavar="MINUTES",
        help="how long a span the notices promise (default: 60)",
    )
    _add_input(parser)
    _add_search(parser)


def _add_input(parser: _Parser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_FILE_HELP)
    parser.add_argument("--json", action="store_true", help="print one JSON object")

    add = parser.add_argument_group("reading a list").add_argument
    add(
        "--date", type=iso_date, metavar="YYYY-MM-DD", help="the day to take from a list of several"
    )
    add("--customers", type=Path, metavar="FILE", help="a list of the orders' customers")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add(
        "--column",
        action="append",
        default=[],
        type=role_and_header,
        metavar="ROLE=HEADER",
        help="say what a column holds; repeatable",
    )
    add("--encoding", metavar="NAME", help="of a text file, such as cp932")

    add = parser.add_argument_group("depot and fleet").add_argument
    add("--depot", metavar="LAT,LON", help="the depot's position (or X,Y), or its row's id")
    add("--shift", metavar="08:00-18:00", help="the working hours")
    add("--vehicles", type=int, metavar="N", help="how many vehicles")
    add("--capacity", metavar="Q", help="what each carries: 800, or weight=800,volume=6")
    add(
        "--trips",
        type=trip_count,
        metavar="N|unlimited",
        help="how many each may make (default: 1)",
    )
    add("--fleet", type=Path, metavar="FILE", help="a table of vehicle types")

    add = parser.add_argument_group("travel").add_argument
    add("--matrix", type=Path, metavar="FILE", help="your own times and distances")
    add("--osm", type=Path, metavar="FILE.osm.pbf", help="roads and addresses from a map extract")
    add("--osrm", metavar="URL", help="roads from your own OSRM server")
    add("--traffic", type=amount, metavar="FACTOR", help="multiplies driving times on roads")
    add("--speed", type=amount, metavar="KMH", help="with no road data (default: 40)")
    add("--rounding", choices=get_args(Rounding), help="of each leg, as in benchmark results")

    add = parser.add_argument_group("rules").add_argument
    for field in declared(Rules).values():
        flag = field.flag or "--" + field.name.replace("_", "-")
        add(flag, dest=field.name, help=field.help, **_value_of(field))


def _value_of(field: Field) -> dict[str, Any]:
    match field.kind:
        case "choice":
            return {"choices": tuple(field.choices)}
        case "yes_no":
            return {"action": "store_const", "const": True}
        case "minutes_per_load":
            return {"action": "extend", "type": loads_and_minutes, "metavar": "LOAD=MINUTES"}
        case "rush_hours":
            return {"action": "append", "type": rush_hour, "metavar": "07:00-09:00=0.7"}
    return {"type": amount, "metavar": field.kind.upper()}


def _add_search(parser: _Parser) -> None:
    count = whole_number(0, _LARGEST_COUNT)
    add = parser.add_argument_group("search").add_argument
    add("--time", type=amount, metavar="SECONDS", help="the time limit (default: suits the size)")
    add("--iterations", type=count, metavar="N", help="a limit that gives the same plan each time")
    add("--seed", type=count, metavar="N", help="of the random choices (default: 1)")
    add("--threads", type=whole_number(1, _MOST_THREADS), metavar="N", help="default: every core")
    add("--objective", choices=get_args(Objective), help="default: cost if given, else vehicles")
    add("--method", choices=get_args(Method), help="default: auto, the fast engine")

    add = parser.add_argument_group("the split-merge method").add_argument
    add("--initial", choices=get_args(Initial), help="the first plan (default: nn-g)")
    add("--splits", type=count, metavar="M", help="default: 3")
    add("--merges", type=count, metavar="N", help="default: 5")
    add("--cycles", type=count, metavar="N", help="0 gives the first plan alone (default: 50)")
    add("--alpha", type=amount, metavar="A", help="NN-S's weight of distance (default: 0.2)")
    add("--beta", type=amount, metavar="B", help="NN-S's weight of time (default: 0.7)")
    add("--gamma", type=amount, metavar="G", help="NN-S's weight of urgency (default: 0.1)")


def _with_negatives_attached(words: list[str]) -> list[str]:
    """argparse would take the value of `--depot -33.9,151.2` for a flag."""
    attached: list[str] = []
    for word in words:
        if attached and re.fullmatch(r"--[\w-]+", attached[-1]) and re.match(r"-[\d.]", word):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached
