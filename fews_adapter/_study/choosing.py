"""Chooses between methods, and says how sure that choice is."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from fews_adapter._arrays import Floats, Ints
from fews_adapter._calendar import MONTH_NAMES, MonthDay
from fews_adapter._hydrology.indices import index_names
from fews_adapter._study.plan import Plan
from fews_adapter._verification.summary import Estimate, bootstrap_counts, estimate, skill

DEFAULTS = ("calibrated", "auto")
FEWEST_YEARS = 10


class Losses(NamedTuple):
    """Mean CRPS by year and variant; NaN for a year that is not scored."""

    years: Ints
    outer: Floats  # (years, variants)
    inner: Floats  # (groups, years, variants): as seen without each group
    group_of: Ints  # (years,)


class Advice(NamedTuple):
    variant: int  # 0 if the evidence is too weak for any other
    best: int
    years: Ints
    chosen: Floats  # the loss, in each year, of the variant that was chosen without it
    reference: Floats


def best_of(losses: Floats, among: Sequence[int]) -> int:
    return among[int(np.argmin(np.nansum(losses[:, among], axis=0)))]


def choose(losses: Floats, plan: Plan) -> int:
    """The lowest CRPS, unless a default is within two standard errors of it: the winner of many tries flatters."""
    losses = losses[np.isfinite(losses).all(axis=1)]
    if len(plan.variants) == 1 or len(losses) < 2:
        return 0
    best = best_of(losses, range(1, len(plan.variants)))
    for method in DEFAULTS:
        if own := [n for n, variant in enumerate(plan.variants) if variant.method == method]:
            default = best_of(losses, own)
            behind = losses[:, default] - losses[:, best]
            if behind.mean() <= 2 * behind.std(ddof=1) / np.sqrt(len(behind)):
                return default
    return best


def pooled(locations: Sequence[Losses]) -> Losses:
    """For one choice at all locations. Each counts in proportion to its own reference, not to its size."""
    scales = [float(np.nanmean(one.outer[:, 0])) or 1.0 for one in locations]

    def mean(tables: list[Floats]) -> Floats:
        scaled = np.array([table / scale for table, scale in zip(tables, scales, strict=True)])
        count = np.isfinite(scaled).sum(axis=0)
        return np.asarray(np.nansum(scaled, axis=0) / np.where(count > 0, count, np.nan))

    return locations[0]._replace(
        outer=mean([one.outer for one in locations]), inner=mean([one.inner for one in locations])
    )


def advise(losses: Losses, plan: Plan) -> Advice:
    """A method is advised if choosing one, with each year unseen, beat the reference with 95% confidence."""
    scored = np.flatnonzero(np.isfinite(losses.outer).all(axis=1))
    by_group = np.array([choose(inner, plan) for inner in losses.inner])
    best = choose(losses.outer, plan)
    advice = Advice(
        0, best, losses.years[scored], losses.outer[scored, by_group[losses.group_of[scored]]], losses.outer[scored, 0]
    )
    gain = gain_of([advice], plan)
    is_proven = gain and gain.low > 0 and len(scored) >= FEWEST_YEARS
    return advice._replace(variant=best) if is_proven and best_of(losses.outer, [0, best]) == best else advice


def gain_of(advices: Sequence[Advice], plan: Plan) -> Estimate | None:
    years, chosen, reference = (
        np.concatenate(parts) for parts in zip(*(advice[2:] for advice in advices), strict=True)
    )
    return estimate(skill(bootstrap_counts(years, plan.settings.seed), chosen, reference)) if len(years) else None


def sentence(by_day: dict[MonthDay, Advice], plan: Plan, has_archive: bool) -> str:
    """'use auto on MEI from October to January: 9% better than ESP, 90% interval 3 to 15; in April use raw ESP...'"""
    reference, plain = ("ESP", "raw ESP") if has_archive else ("climatology", "climatology")
    clauses = []
    for variant, run in groupby(by_day, lambda day: by_day[day].variant):
        days = list(run)
        gain, when = gain_of([by_day[day] for day in days], plan), _when(days)
        figures = (
            f"{gain.value:.0%} better than {reference}, 90% interval {100 * gain.low:z.0f} to {100 * gain.high:z.0f}"
            if gain
            else ""
        )
        if variant:
            clauses.append(f"use {describe(variant, plan)} {when}: {figures}")
        elif gain and gain.value >= 0.005:
            clauses.append(
                f"{when} use {plain}, as the evidence is too weak date by date (the best method is {figures})"
            )
        else:
            clauses.append(f"{when} use {plain}, as the evidence is too weak that any method does better")
    return "; ".join(clauses) + "."


def describe(variant: int, plan: Plan) -> str:
    method, tuned, settings = plan.variants[variant]
    names = index_names(settings)
    uses_indices = names and method not in (
        "climatology",
        "bc-esp",
        "stat-ihc",
        "stat-grid",
        "stat-grid-ihc",
        "outlook",
        "manual",
    )
    extras = ", ".join(f"{name}={value}" for name, value in tuned.items() if name != "indices")
    on = (
        f" on {', '.join(names) if len(names) < 3 else f'{names[0]} and {len(names) - 1} other indices'}"
        if uses_indices
        else ""
    )
    return method + on + (f" ({extras})" if extras else "")


def _when(days: list[MonthDay]) -> str:
    first, last = (("" if day.day == 1 else f"{day.day} ") + MONTH_NAMES[day.month - 1] for day in (days[0], days[-1]))
    return f"from {first} to {last}" if len(days) > 1 else f"{'in' if days[0].day == 1 else 'on'} {first}"
