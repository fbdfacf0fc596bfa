"""Matches a calibration file to today's run: its settings, its locations and its issue dates."""

from typing import NamedTuple

from fews_adapter import _log as log
from fews_adapter._calendar import DAY, MonthDay, water_year, year_of
from fews_adapter._errors import InputError
from fews_adapter._files import host_path, log_checksum
from fews_adapter._formats.calibration import Calibration, Fit, read_calibration
from fews_adapter._hydrology.issue import Issue
from fews_adapter._hydrology.sites import target_season
from fews_adapter._settings.layers import Entry, Layers, flatten
from fews_adapter._settings.models import ForecastSettings
from fews_adapter._tasks.job import Job

LONGEST_HOLD = 62 * DAY  # of a fit after its issue date
# The fitted models mean nothing with other values of these.
BINDING = ("targetStart", "targetEnd", "targetStatistic", "indices", "indexMonths", "indexLagMonths", "stateParameters")
# These shape the weighting methods as they were scored, unless the run says otherwise.
INHERITED = (
    *("weightScope", "memberYear", "waterYearStartMonth", "seasonTimeZone", "excludeYears", "indexStamp"),
    *("k", "bandwidth", "lambda", "alpha", "indexWeight", "indexThresholds"),
)


class Fitted(NamedTuple):
    calibration: Calibration
    name: str  # of the file
    layers: Layers  # the run's, on top of the calibration's

    def fit_for(self, location: str, issue: Issue, settings: ForecastSettings) -> tuple[Fit, Issue]:
        """The fit of the last issue date on or before today that was for the same season, and that date."""
        fits = self.calibration.locations.get(location)
        if fits is None:
            there = log.listed(self.calibration.locations)
            raise InputError(
                f"{self.name} has no fit for {location}, only for {there}. Add it to the study, or leave it out."
            )
        year, clock = year_of(issue.month), (issue.time0 + issue.offset) % DAY
        dated = {MonthDay.parse(day).start(y, issue.offset) + clock: day for day in fits for y in (year - 1, year)}
        latest = Issue(max(time for time in dated if time <= issue.time0), issue.offset)
        days_since, day = (issue.time0 - latest.time0) // DAY, dated[latest.time0]
        is_same_season = settings.target_end and target_season(latest, settings) == target_season(issue, settings)
        if days_since and not (is_same_season and days_since * DAY <= LONGEST_HOLD):
            raise InputError(
                f"{self.name} is fitted for {log.listed(fits)}, and none holds on {MonthDay.of(*issue)}: "
                "a fit holds for "
                f"{LONGEST_HOLD // DAY} days, within one target season. Add this date to the study, or use task=weight."
            )
        if days_since:
            log.warn(
                f"Today is {days_since} days after the fitted date {day}. "
                "Its fit is used, on its predictors and today's ESP."
            )
        return fits[day], latest

    def tuned(self, fit: Fit, method: str, location: str) -> ForecastSettings:
        """The settings of a weighting method as the study chose them, under any that a forecaster changed."""
        chosen = [Entry(name, value, self.name) for name, value in fit.tuned.get(method, {}).items()]
        modified = [entry for entry in self.layers.entries if entry.modified and chosen]
        return Layers([*self.layers.entries, *chosen, *modified]).resolve(ForecastSettings, location)


def load_fitted(job: Job) -> Fitted:
    named = job.layers.resolve(ForecastSettings).calibration_file
    if not named:
        raise InputError(
            "task=forecast needs fitted models. Set calibrationFile to the calibration.json of a hindcast."
        )
    path = host_path(named, job.run.paths.work_dir)
    calibration = read_calibration(path)
    log_checksum(path)
    stored = calibration.settings
    inherited = [
        Entry(name, value, path.name)
        for name, value in stored.items()
        if name.partition(".")[0] in (*BINDING, *INHERITED)
    ]
    layers = Layers([*inherited, *job.layers.entries])
    for location in (None, *layers.locations):
        settings = layers.resolve(ForecastSettings, location)
        now = flatten(settings)
        if differing := [name for name in BINDING if now.get(name, "").lower() != stored.get(name, "").lower()]:
            name = differing[0]
            raise InputError(
                f"{path.name} was fitted with {name}={stored.get(name, '')}, but this run has {now.get(name, '')}. "
                "Remove that setting, or run the study again with it."
            )
        if settings.method not in ("recommended", "climatology", *calibration.methods):
            raise InputError(
                f"method is {settings.method!r}, but {path.name} has {log.listed(calibration.methods, 30)}. Choose one."
            )
    log.info("{} was fitted on {} to {}.".format(path.name, *calibration.training_period))
    first, last = calibration.training_period
    if first <= water_year(job.issue.month, settings.water_year_start_month) <= last:
        log.warn(
            "Today's year lies in the training period, so this forecast is no test of skill. Use hindcast for that."
        )
    return Fitted(calibration, path.name, layers)
