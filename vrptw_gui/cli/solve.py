"""`junro solve`: plan a day and write it out."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from solver import schedule
from solver.advice.trade_offs import waits_needlessly
from solver.base.errors import InputError, Notice
from solver.base.language import tr
from solver.exporting.report import plan_report
from solver.exporting.sheets import broken_rules
from solver.model.problem import Problem
from solver.model.schedule import Schedule
from solver.model.settings import SearchSettings
from solver.project.project import Project

from .inputs import given, read_day
from .outcome import ExitCode, print_json, print_notices
from .outputs import check_formats, check_targets, fingerprints_of, write_targets
from .plan_tables import print_plan
from .searching import search
from .telling import check_telling, tell

_SPLIT_MERGE_FLAGS = ("initial", "splits", "merges", "cycles", "alpha", "beta", "gamma")


def run(arguments: Namespace) -> int:
    project, notices, fingerprints = day_to_plan(arguments)
    print_notices(notices)

    project = replace(project, plan=search(project))
    planned = schedule(project.problem, project.plan)
    remarks = [Notice("warning", rule) for rule in broken_rules(planned)]  # only locks break any
    remarks += _hints(planned, project.settings)
    remarks += write_targets(arguments.out, project, planned, fingerprints)
    remarks += tell(arguments, planned, project.sheet_columns)
    if arguments.json:
        print_json(plan_report(planned), [*notices, *remarks])
    else:
        print_plan(planned)
    print_notices(remarks)
    if any(remark.level == "error" for remark in remarks):
        return ExitCode.BAD_INPUT
    return ExitCode.UNSERVED if planned.unserved_stops else ExitCode.DONE


def day_to_plan(
    arguments: Namespace, **options: bool
) -> tuple[Project, tuple[Notice, ...], dict[Path, str]]:
    """With the fingerprints of --out. Raises InputError for all that would fail after a search."""
    sources = [arguments.file, *filter(None, (arguments.fleet, arguments.matrix))]
    check_targets(arguments.out, sources)
    fingerprints = fingerprints_of(arguments.out)
    project, notices = read_day(arguments, **options)
    if refusal := _why_no_plan(project.problem, arguments.file.name):
        raise InputError(refusal, (*notices, Notice("error", refusal)))
    check_formats(arguments.out, project.problem)
    check_telling(arguments, project.problem, sources)
    settings = _settings(project.settings, arguments)
    provisional = project.provisional_objective and not arguments.objective
    project = replace(project, settings=settings, provisional_objective=provisional)
    return project, notices, fingerprints


def _hints(planned: Schedule, settings: SearchSettings) -> list[Notice]:
    """An objective that was chosen is not questioned."""
    by_default = settings.objective is None and settings.method == "auto"
    if not (by_default and waits_needlessly(planned, settings.objective_for(planned.problem))):
        return []
    time = planned.problem.wording.duration(planned.waiting)
    message = tr(
        "Drivers wait {time} in all. Try --objective time, which counts their hours too.", time=time
    )
    return [Notice("note", message)]


def _why_no_plan(problem: Problem, file: str) -> str | None:
    if not problem.stops:
        return tr("{file} has no stops, so there is nothing to plan.", file=file)
    if not problem.depots:
        return tr("A plan needs a depot. Give its position with --depot, or add a row for it.")
    return None


def _settings(saved: SearchSettings, arguments: Namespace) -> SearchSettings:
    """The flags, over a project's own settings or the defaults."""
    if arguments.time is not None or arguments.iterations is not None:
        saved = replace(saved, seconds=arguments.time, iterations=arguments.iterations)
    if changes := given(**{flag: getattr(arguments, flag) for flag in _SPLIT_MERGE_FLAGS}):
        if arguments.method == "auto":
            raise InputError(tr("--{flag} needs --method split-merge.", flag=next(iter(changes))))
        split_merge = replace(saved.split_merge, **changes)
        saved = replace(saved, method="split-merge", split_merge=split_merge)
    flags = ("seed", "threads", "objective", "method")
    return replace(saved, **given(**{flag: getattr(arguments, flag) for flag in flags}))
