"""`task=forecast`: a study's fitted volume forecast, turned back into traces that FEWS can route."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fews_adapter import _log as log
from fews_adapter._arrays import Floats
from fews_adapter._calendar import DAY, year_of
from fews_adapter._distribution import midpoints, quantiles
from fews_adapter._errors import InputError
from fews_adapter._field import Field
from fews_adapter._files import host_path, log_checksum
from fews_adapter._formats.calibration import Fit
from fews_adapter._formats.noaa import read_index_files
from fews_adapter._hydrology import predictors, units
from fews_adapter._hydrology.climate import climate_state, warn_of_stray_keys
from fews_adapter._hydrology.ensembles import Ensemble, by_location, choose_targets, gather, member_years, split_inputs
from fews_adapter._hydrology.indices import Records
from fews_adapter._hydrology.issue import Issue
from fews_adapter._hydrology.scaling import scale_traces
from fews_adapter._hydrology.sites import Site, check_usable, season_so_far, site_of, target_season
from fews_adapter._hydrology.target import Target
from fews_adapter._hydrology.weighing import Weigher, able_to_share
from fews_adapter._regression.evidence import MEMBERS, Evidence, Forecast, Unavailable
from fews_adapter._regression.methods import VOLUME_METHODS, Model, forecast_with
from fews_adapter._regression.references import Climatology
from fews_adapter._series import Header, Series
from fews_adapter._settings.models import ForecastSettings
from fews_adapter._tasks import products
from fews_adapter._tasks.fitted import Fitted, load_fitted
from fews_adapter._tasks.job import Failures, Job, Result
from fews_adapter._weighting.traces import rank_for_rank, shuffled


class Location(NamedTuple):
    name: str
    settings: ForecastSettings
    fit: Fit
    fitted_on: Issue
    ensembles: list[Ensemble]  # the target's first; none where there is no ESP
    site: Site
    target: Target

    @property
    def method(self) -> str:
        return self.fit.recommended if self.settings.method == "recommended" else self.settings.method


def perform(job: Job) -> Result:
    fitted = load_fitted(job)
    forecaster = Forecaster(job._replace(layers=fitted.layers), fitted)
    locations, failures = forecaster.locations(), Failures()
    outlooks, series = list[products.Outlook](), list[Series]()
    for location in locations:
        with failures.at(location.name):
            with log.about(location.name):
                forecast, method = forecaster.forecast(location, locations)
            outlook, made = forecaster.products(location, forecast, is_joint=method == "hierarchical")
            log.info(f"{outlook.summary()}, by method {method}.")
            outlooks.append(outlook)
            series += made
    failures.settle(len(outlooks))
    offset = next(
        (location.ensembles[0].header.offset for location in locations if location.ensembles), job.issue.offset
    )
    return Result(lambda: series, offset, lambda: _report(outlooks, job.issue))


class Forecaster:
    def __init__(self, job: Job, fitted: Fitted) -> None:
        self.job, self.fitted, self.issue = job, fitted, job.issue
        self.settings = job.layers.resolve(ForecastSettings)
        self.groups, self.singles = split_inputs(job.series)
        self.at_location = predictors.singles_by_location(self.singles)
        self.records = Records(self.singles, read_index_files(self.settings, job.run.paths.work_dir))
        self.years: dict[str, int] = {}
        warn_of_stray_keys(self.settings)

    def locations(self) -> list[Location]:
        """Those with ESP, or with none at all, those of the calibration. One that does not match it fails the run."""
        ensembles = gather(self.groups, self.issue, self.settings) if self.groups else []
        targets = choose_targets(ensembles, self.settings) if ensembles else []
        self.years = member_years(ensembles, self.settings, required=True) if ensembles else {}
        at_location, found, failures = by_location(ensembles, targets), [], Failures()
        names = [target.header.location for target in targets] or list(self.fitted.calibration.locations)
        for name, settings in self.job.settings_by_location(self.settings, names).items():
            fit, fitted_on = self.fitted.fit_for(name, self.issue, settings)
            with failures.at(name):
                found.append(
                    Location(
                        name,
                        settings,
                        fit,
                        fitted_on,
                        at_location.get(name, []),
                        *self._site(name, at_location, fit, settings),
                    )
                )
        failures.settle(len(found))
        for location in found:
            states = predictors.state_series(location.name, self.at_location, location.settings.state_parameters)
            given = [location.target.units, *(state and state.header.units for state in states)]
            for now, then in zip(given, [location.fit.units, *location.fit.state_units], strict=True):
                if now is not None and then is not None and units.conversion(now, then) != 1:
                    raise InputError(
                        f"{self.fitted.name} has {location.name} in {then}, but the input is in {now}. "
                        "Export as for the study."
                    )
        return found

    def _site(
        self, name: str, at_location: dict[str, list[Ensemble]], fit: Fit, settings: ForecastSettings
    ) -> tuple[Site, Target]:
        if name in at_location:
            site, target = site_of(at_location[name][0], at_location[name], self.years, self.issue, settings)
            return check_usable(site.without([self.issue.own_year(settings)])), target
        season, time0 = target_season(self.issue, settings), self.issue.time0
        window = max(time0, season.start or time0), season.end or time0
        return Site(name, np.empty(0, np.int64), np.empty(0)), Target(
            settings.target_statistic, fit.units, *window, slice(0), np.empty(0)
        )

    def forecast(self, location: Location, every: list[Location]) -> tuple[Forecast, str]:
        """Of what is left of the season, and the method that gave it."""
        method, has_archive = location.method, self.fitted.calibration.has_archive
        if method not in VOLUME_METHODS and has_archive and location.ensembles:
            return self._weighted(location, [other.site for other in every], location.site), method
        since = self._since_fit(location)
        if method not in VOLUME_METHODS and not has_archive:
            forecast = self._weighted(location, [_observed_years(other) for other in every], _observed_years(location))
        elif method not in VOLUME_METHODS:
            log.warn(f"{method} lacks ESP traces, so climatology stands in for it. Check the inputs.")
            forecast, method = forecast_with(
                "climatology", lambda name: _model(location.fit, name), self._today(location, since)
            )
        else:
            if location.settings.year_weight or location.settings.outlook:
                log.warn(
                    f"yearWeight and outlook are ignored by method {method}. Choose a weighting method to use them."
                )
            forecast, method = forecast_with(
                method, lambda name: _model(location.fit, name), self._today(location, since)
            )
        left = forecast.values - since
        return forecast._replace(values=np.where(forecast.values >= 0, np.maximum(left, 0), left)), method

    def _since_fit(self, location: Location) -> float:
        """A fit forecasts from its own date on, so what has flowed since then must be known."""
        start = max(
            location.fitted_on.time0, target_season(self.issue, location.settings).start or location.fitted_on.time0
        )
        if start >= self.issue.time0:
            return 0.0
        if location.settings.target_statistic != "volume":
            raise InputError(
                "Once the season has begun, only a volume can be forecast between fitted dates. "
                "Add this date to the study."
            )
        return season_so_far(
            location.name, self.singles, start, self.issue, location.fit.units, location.settings
        ).value

    def _weighted(self, location: Location, every: list[Site], site: Site) -> Forecast:
        settings = self.fitted.tuned(location.fit, location.method, location.name)
        weigher = Weigher(
            location.method, self.records, self.issue if location.ensembles else location.fitted_on, settings
        )
        weigher.explain(np.sort(site.years))
        weights = weigher.weigh(able_to_share(every) if settings.weight_scope == "shared" else [site]).of(site.years)
        if abs(weights[np.isfinite(site.outcomes)].sum() - 1) > 1e-6:
            raise InputError("It lacks members that the other locations have. Set weightScope=location.")
        return Forecast(site.outcomes[weights > 0], weights[weights > 0])

    def _today(self, location: Location, since: float) -> Evidence:
        settings, then = location.settings, location.fitted_on
        uses_indices = location.method not in ("climatology", "bc-esp", "stat-ihc")
        states = climate_state(self.records.indices(settings), then, settings) if uses_indices else []
        if states:
            log.info("; ".join(f"{state.name} for {state.window()} is {state.today:.2f}" for state in states) + ".")
        basin = predictors.basin_states(
            predictors.state_series(location.name, self.at_location, settings.state_parameters), then.time0
        )
        rows = (
            location.site.outcomes + since,
            predictors.index_windows(states),
            basin,
            predictors.field_state(self.fields, then, settings),
        )
        return Evidence(
            np.array([year_of(then.month)]), np.array([np.nan]), location.site.years, *(row[None] for row in rows)
        )

    @cached_property
    def fields(self) -> list[Field]:
        found: list[Field] = []
        for text in self.settings.grid_files:
            from fews_adapter._formats.grids import read_fields

            found += read_fields(path := host_path(text, self.job.run.paths.work_dir))
            log_checksum(path)
        if found and [field.layout for field in found] != self.fitted.calibration.grids:
            raise InputError(
                f"gridFiles do not match {self.fitted.name}, which has "
                f"{'; '.join(self.fitted.calibration.grids) or 'none'}."
            )
        return found

    def products(
        self, location: Location, forecast: Forecast, *, is_joint: bool
    ) -> tuple[products.Outlook, list[Series]]:
        settings, time0, raw = location.settings, self.issue.time0, location.site.outcomes
        header = location.ensembles[0].header if location.ensembles else Header(location.name, "")
        outlook = products.outlook_for(
            header, location.target, (raw[np.isfinite(raw)], *forecast), self.singles, self.issue, settings
        )
        made = (
            self._traces(location, forecast)
            if location.ensembles
            else _volume_members(outlook, time0, settings, is_joint)
        )
        return outlook, [*made, *products.exceedance_values(outlook, time0, settings)]

    def _traces(self, location: Location, forecast: Forecast) -> Iterator[Series]:
        """ESP traces scaled rank for rank, by a factor that grows from 1 at time0."""
        (ensemble, *others), settings, usable = (
            location.ensembles,
            location.settings,
            np.isfinite(location.site.outcomes),
        )
        wanted = rank_for_rank(location.site.outcomes[usable], *forecast)
        if wanted.min() < 0 <= np.nanmin(ensemble.values):
            log.warn(f"{location.name}: the lowest forecast volumes are negative, and their traces stop at no flow.")
            wanted = np.maximum(wanted, 0)
        blend = max(1.0, min(settings.blend_days * DAY, (location.target.end - self.issue.time0) / 2))
        ramp = np.clip((ensemble.times - self.issue.time0) / blend, 0, 1)
        values = scale_traces(ensemble.values[usable], location.target, wanted, ramp)
        if missed := int((np.abs(location.target.of(values) - wanted) > 0.01 * np.abs(wanted).mean()).sum()):
            log.warn(
                f"{location.name}: {missed} traces cannot reach their target from the flow at time0. Lower blendDays."
            )
        labels = [label for label, is_usable in zip(ensemble.labels, usable, strict=True) if is_usable]
        scaled, sources = (
            ensemble._replace(labels=labels, values=values.astype(np.float32)),
            dict(zip(labels, labels, strict=True)),
        )
        yield from products.traces(scaled, sources, settings)
        yield from products.hydrograph_quantiles(scaled, np.ones(len(labels)), settings)
        for other in others:
            log.warn(f"{other.header.name} is passed on unscaled: only the target parameter is forecast.")
            yield from products.traces(other, sources, settings)
        yield from products.provenance(ensemble.header, sources, self.years, self.issue.time0, settings)


def _model(fit: Fit, method: str) -> Model:
    if method not in fit.models:
        raise Unavailable("a fit for this date")
    return fit.models[method]


def _observed_years(location: Location) -> Site:
    record = _model(location.fit, "climatology")
    assert isinstance(record, Climatology)
    return Site(location.name, np.array(record.years), np.array(record.volumes)).without(
        location.settings.exclude_years
    )


def _volume_members(
    outlook: products.Outlook, time0: int, settings: ForecastSettings, is_joint: bool
) -> Iterator[Series]:
    """Equally likely members. Those of `hierarchical` are its draws, which go together from site to site."""
    count = settings.members or MEMBERS
    if is_joint:
        values: Floats = outlook.values[np.arange(count) * len(outlook.values) // count]
    else:
        values = quantiles(outlook.values, outlook.weights, midpoints(count), slices=count)[
            shuffled(count, settings.seed)
        ]
    like = outlook.header._replace(
        ensemble=settings.output_ensemble_id, qualifiers=("REMAINDER",) * outlook.is_remainder
    )
    members = {str(n): value for n, value in enumerate(values, 1)}
    return products.single_values(like, products.target_parameter(settings), outlook.units, time0, members)


def _report(outlooks: list[products.Outlook], issue: Issue) -> str:
    from fews_adapter._report import operational
    from fews_adapter._report.page import MOST_PICTURED, Section

    sections = []
    for n, one in enumerate(outlooks):
        pictures = (
            [operational.distribution(one.description, one.units, one.raw, one.values, one.weights)]
            if n < MOST_PICTURED
            else []
        )
        sections.append(Section(one.header.location, one.summary(), pictures))
    return operational.page("Volume forecast", issue.time0, sections)
