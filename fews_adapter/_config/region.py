"""What the configuration needs to know of a user's region, from their exports and their flags."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fews_adapter import _log as log
from fews_adapter._calendar import HOUR, MonthDay
from fews_adapter._errors import InputError
from fews_adapter._formats.any_series import read_series
from fews_adapter._hydrology import units
from fews_adapter._hydrology.ensembles import split_inputs
from fews_adapter._series import Series, merge_repeats


class Parameter(NamedTuple):
    id: str
    locations: tuple[str, ...] = ()
    kind: str = "instantaneous"
    units: str = ""
    seconds: int | None = None
    phase: int = 0  # seconds after midnight GMT at which the steps start
    qualifiers: tuple[str, ...] = ()

    @property
    def is_equidistant(self) -> bool:
        return self.seconds is not None

    @property
    def step(self) -> dict[str, str]:
        """The attributes of its timeStep."""
        if self.seconds is None:
            return {"unit": "nonequidistant"}
        unit, size = ("second", 1) if self.seconds % HOUR else ("hour", HOUR)
        west = (self.phase + 12 * HOUR - 1) % (24 * HOUR) - 12 * HOUR + 1
        zone = f"GMT{'-' if west > 0 else '+'}{abs(west) // HOUR}:{abs(west) % HOUR // 60:02}"
        return {"unit": unit, "multiplier": str(self.seconds // size)} | ({"timeZone": zone} if west else {})


_ZONES = ("NRKW1-1", "NRKW1-2")


class Region(NamedTuple):
    """The defaults are the Nooksack River of the demo."""

    flow: Parameter = Parameter("SQME", ("NRKW1",), "mean", "CFS", 24 * HOUR)
    ensemble: str = "ESP"
    years: tuple[int, int] = (1980, 2019)
    indices: tuple[Parameter, ...] = (Parameter("INDEX", ("SOI",)),)
    weather: tuple[Parameter, ...] = (
        Parameter("MAP", _ZONES, "accumulative", "MM", 6 * HOUR),
        Parameter("MAT", _ZONES, "mean", "DEGC", 6 * HOUR),
    )
    observed: Parameter | None = None
    esp_module: str = "ESP_Forecast"
    history_module: str = "ImportHistory"
    details: dict[str, dict[str, str]] = {}  # noqa: RUF012
    exceedances: tuple[str, ...] = ("EXC90", "EXC70", "EXC50", "EXC30", "EXC10")

    @property
    def members(self) -> int:
        return self.years[1] - self.years[0] + 1

    @property
    def index_names(self) -> list[str]:
        return [location for index in self.indices for location in index.locations]

    def single(self, name: str) -> Parameter:
        volume = units.flow_to_volume(self.flow.units)
        return Parameter(name, units=(volume[0] if volume else self.flow.units) if name == "ESP_VOLUME" else "-")

    @property
    def parameters(self) -> list[Parameter]:
        ours = map(self.single, ("ESP_WEIGHT", "ESP_SOURCE_YEAR", "ESP_VOLUME"))
        every = (*ours, *self.indices, self.flow, *self.weather, *filter(None, [self.observed]))
        return list({parameter.id: parameter for parameter in every}.values())

    @property
    def places(self) -> dict[str, tuple[str, str, str]]:
        """The name, longitude and latitude of each location."""
        names = [name for parameter in (*self.indices, self.flow, *self.weather) for name in parameter.locations]
        known = {name: self.details.get(name, {}) for name in names}
        return {name: (d.get("stationName", name), _degrees(d, "lon"), _degrees(d, "lat")) for name, d in known.items()}

    @property
    def modifiable(self) -> list[str]:
        what_ifs = (f"indexValue.{name}" for name in self.index_names)
        return ["method", *what_ifs, "excludeYears", "yearWeight", "outlook", "outlookStart", "outlookEnd"]


def _degrees(details: dict[str, str], name: str) -> str:
    return details[name] if re.fullmatch(r"-?\d+\.?\d*", details.get(name, "")) else "0"


def _parameters(found: Sequence[Series]) -> tuple[Parameter, ...]:
    """Series that differ only in their location make one."""
    locations: dict[Parameter, dict[str, None]] = {}
    for header, times, _ in found:
        phase = int(times[0]) % min(header.step, 24 * HOUR) if header.step and len(times) else 0
        like = Parameter(header.parameter, (), header.kind, header.units, header.step, phase, header.qualifiers)
        locations.setdefault(like, {})[header.location] = None
    return tuple(like._replace(locations=tuple(names)) for like, names in locations.items())


def from_exports(paths: Sequence[Path], parameter: str | None, observed: str | None) -> Region:
    """Ensembles are the ESP, single series with a fixed step are weather, and the others are indices."""
    series = merge_repeats(one for path in paths for one in read_series(path))
    groups, singles = split_inputs(series)
    region = Region(details={one.header.location: dict(one.header.details) for one in series})
    members = [one for group in groups for one in group if not one.is_empty]
    if members:
        chosen = [one for one in members if parameter is None or one.header.is_called(parameter)]
        if len(flows := _parameters(chosen)) != 1:
            there = log.listed(dict.fromkeys("/".join((p.id, *p.qualifiers)) for p in _parameters(members)))
            raise InputError(f"The exports hold the ensembles {there}. Pick one, on one time step, with --parameter.")
        labels = [int(label) for one in chosen if (label := one.header.member or "").isdecimal()]
        years = (min(labels), max(labels)) if labels else region.years
        region = region._replace(flow=flows[0], ensemble=chosen[0].header.ensemble or "ESP", years=years)
    others = [p for p in _parameters(singles) if p.id != observed]
    indices, weather = (tuple(p for p in others if p.is_equidistant == fixed) for fixed in (False, True))
    gauged = next((p for p in _parameters(singles) if p.id == observed), None)
    if members and not weather:
        weather = tuple(p._replace(locations=region.flow.locations) for p in region.weather)
    return region._replace(indices=indices or region.indices, weather=weather or region.weather, observed=gauged)


def _ids(text: str) -> tuple[str, ...]:
    if not (ids := tuple(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))):
        raise InputError(f"{text!r} names nothing. Give ids with commas between them.")
    return ids


def with_flags(region: Region, flags: dict[str, str], *, has_exports: bool) -> Region:
    flow, weather = region.flow, region.weather
    if "locations" in flags:
        flow = flow._replace(locations=_ids(flags["locations"]))
        weather = weather if has_exports else tuple(p._replace(locations=flow.locations) for p in weather)
    if "parameter" in flags and flow.id.lower() != flags["parameter"].lower().partition("/")[0]:
        name, *qualifiers = flags["parameter"].split("/")
        flow = flow._replace(
            id=name, qualifiers=tuple(qualifiers), kind="mean" if name.endswith("ME") else "instantaneous"
        )
    if "step_hours" in flags:
        flow = flow._replace(seconds=int(flags["step_hours"]) * HOUR, phase=0)
    if "weather_parameters" in flags:
        known, unknown = {p.id: p for p in weather}, weather[0]._replace(kind="instantaneous", units="")
        weather = tuple(known.get(name, unknown._replace(id=name)) for name in _ids(flags["weather_parameters"]))
    if "weather_locations" in flags:
        weather = tuple(p._replace(locations=_ids(flags["weather_locations"])) for p in weather)
    if "indices" in flags:
        known = {name: index for index in region.indices for name in index.locations}
        wanted = _ids(flags["indices"])
        region = region._replace(
            indices=tuple(known.get(n, Parameter("INDEX"))._replace(locations=(n,)) for n in wanted)
        )
    if "years" in flags:
        span = re.fullmatch(r"\s*(\d{1,4})\s*-\s*(\d{1,4})\s*", flags["years"])
        if not span or int(span[1]) >= int(span[2]):
            raise InputError(f"--years is {flags['years']!r}. Give the first and last label, as 1981-2020.")
        region = region._replace(years=(int(span[1]), int(span[2])))
    if "observed" in flags and region.observed is None:
        region = region._replace(observed=flow._replace(id=flags["observed"], qualifiers=()))
    return region._replace(
        flow=flow._replace(units=flags.get("units", flow.units)),
        weather=weather,
        ensemble=flags.get("ensemble", region.ensemble),
        esp_module=flags.get("esp_module", region.esp_module),
        history_module=flags.get("history_module", region.history_module),
    )


def parse_season(text: str) -> tuple[MonthDay, MonthDay]:
    try:
        first, last = map(MonthDay.parse, text.split(","))
    except ValueError:
        raise InputError(f"--season is {text!r}. Give its first and last day, as 04-01,07-31.") from None
    return first, last
