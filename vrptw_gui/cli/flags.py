"""The flags that commands share. One that is not given stays None, so a project's value stands."""

import argparse
from pathlib import Path
from typing import Any, get_args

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
    whole_number,
)

_MOST_THREADS = 256
_LARGEST_COUNT = 2**63 - 1  # what compiled code can hold
FILE_HELP = "a customer list, a Solomon or VRPLIB file, or a .junro project"


def add_planning(parser: argparse.ArgumentParser, out: str) -> None:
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
    add_input(parser)
    _add_search(parser)


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=FILE_HELP)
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


def _add_search(parser: argparse.ArgumentParser) -> None:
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
