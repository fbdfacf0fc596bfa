"""Writes inputs and reads outputs as FEWS would, with none of the adapter's code."""

import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

import numpy as np

import fews_adapter

ROOT = Path(__file__).resolve().parent.parent
ADAPTER = [sys.executable, "-m", "fews_adapter"]
PI = "http://www.wldelft.nl/fews/PI"
DAY = np.timedelta64(86400, "s")
YEARS = np.arange(1981, 2011)
KAF_PER_CFS_DAY = 86400 / 43_560_000


def at(text):
    return np.datetime64(text, "s")


def every(first, last, hours=24):
    return np.arange(at(first), at(last) + 1, hours * 3600)


def months(first, last):
    return np.arange(np.datetime64(first), np.datetime64(last) + 1).astype("datetime64[s]")


def stamp(time):
    return 'date="{}" time="{}"'.format(*str(at(time)).split("T"))


def series(location, parameter, times, values, kind="instantaneous", units="CFS", member=None, issued=None, more=""):
    steps = np.unique(np.diff(times).astype(int))
    step = f'unit="second" multiplier="{steps[0]}"' if len(steps) == 1 else 'unit="nonequidistant"'
    label = "ensembleMemberId" if isinstance(member, str) else "ensembleMemberIndex"
    header = f"<type>{kind}</type><locationId>{escape(location)}</locationId><parameterId>{parameter}</parameterId>"
    header += "" if member is None else f"<ensembleId>ESP</ensembleId><{label}>{member}</{label}>"
    header += f"<timeStep {step}/><startDate {stamp(times[0])}/><endDate {stamp(times[-1])}/>"
    header += f"<forecastDate {stamp(issued)}/>" if issued is not None else ""
    pairs = zip(times.astype(str), np.nan_to_num(np.broadcast_to(values, len(times)), nan=-999).tolist(), strict=True)
    events = "".join(f'  <event date="{t[:10]}" time="{t[11:]}" value="{v:.9g}" flag="0"/>\n' for t, v in pairs)
    return (
        f"<series>\n<header>{header}<missVal>-999</missVal><units>{units}</units>{more}</header>\n{events}</series>\n"
    )


def document(*parts, zone=0.0):
    start = f'<?xml version="1.0" encoding="UTF-8"?>\n<TimeSeries xmlns="{PI}" version="1.14">\n'
    return f"{start}<timeZone>{zone}</timeZone>\n{''.join(parts)}</TimeSeries>\n"


def flat_esp(location="A", levels=None, years=YEARS, times=None, parameter="QINE", **header):
    """Each member flows at a constant level, by default 100 in the first year and 10 more in each next."""
    times = every("2021-01-01", "2021-08-01") if times is None else times
    levels = 100 + 10 * np.arange(len(years)) if levels is None else levels
    return "".join(
        series(location, parameter, times, v, member=y, **header) for y, v in zip(years, levels, strict=True)
    )


def yearly_index(name="MEI", today=1.0, by_year=None):
    """Constant through each water year. By default it rises from -1.5 in 1981 to 1.5 in 2010."""
    by_year = dict(zip(YEARS, np.linspace(-1.5, 1.5, len(YEARS)) if by_year is None else by_year, strict=True))
    times = months("1979-10", "2021-09")
    return series(name, "INDEX", times, np.repeat([by_year.get(y, today) for y in range(1980, 2022)], 12), units="-")


def parameters(*groups):
    """Each group is (attributes and elements before its parameters, values)."""
    body = ""
    for opening, values in groups:
        items = "".join(f'<parameter id="{k}"><stringValue>{v}</stringValue></parameter>' for k, v in values.items())
        body += f"<group {opening}{items}</group>"
    return f'<parameters xmlns="{PI}" version="1.5">{body}</parameters>'


@dataclass
class Written:
    location: str
    parameter: str
    qualifiers: tuple
    ensemble: str | None
    member: str | None
    units: str | None
    times: np.ndarray
    values: np.ndarray


def read(path):
    binary, found = Path(path).with_suffix(".bin"), []
    packed = np.fromfile(binary, "<f4") if binary.exists() else None
    for node in ElementTree.parse(path).iterfind("{*}series"):
        head = node.find("{*}header")
        if packed is None:
            events = node.findall("{*}event")
            times = np.array([f"{e.get('date')}T{e.get('time')}" for e in events], "datetime64[s]")
            values = np.array([e.get("value") for e in events], np.float32)
        else:
            first, last = (
                at("{date}T{time}".format(**head.find("{*}" + end).attrib)) for end in ("startDate", "endDate")
            )
            times = np.arange(first, last + 1, int(head.find("{*}timeStep").get("multiplier")))
            values, packed = packed[: len(times)].copy(), packed[len(times) :]
        text = {child.tag.split("}")[-1]: child.text for child in head}
        values[values == float(text.get("missVal") or "nan")] = np.nan
        qualifiers = tuple(q.text for q in head.findall("{*}qualifierId"))
        member = text.get("ensembleMemberIndex") or text.get("ensembleMemberId")
        names = text["locationId"], text["parameterId"], qualifiers, text.get("ensembleId"), member, text.get("units")
        found.append(Written(*names, times, values))
    assert packed is None or len(packed) == 0
    return found


def diagnostics(path):
    return [(int(line.get("level")), line.get("description")) for line in ElementTree.parse(path).getroot()]


class Outcome:
    def __init__(self, status, output, diagnostics_file):
        self.status, self.path, self.lines = status, output, diagnostics(diagnostics_file)
        self.errors, self.warnings, self.infos = (
            "\n".join(t for level, t in self.lines if level == n) for n in (1, 2, 3)
        )
        self.series = read(output) if output.exists() else []

    def find(self, parameter, location=None, ensemble=...):
        assert self.status == 0, self.errors
        return [
            s
            for s in self.series
            if s.parameter == parameter and location in (None, s.location) and ensemble in (..., s.ensemble)
        ]

    def by_member(self, parameter, location=None):
        return {s.member: float(s.values[0]) for s in self.find(parameter, location) if s.member}

    def weights(self, location="A"):
        return np.array(list(self.by_member("ESP_WEIGHT", location).values()))

    def traces(self, parameter="QINE", location=None):
        return np.array([s.values for s in self.find(parameter, location, "ESP_COND")])

    def exceeded(self, level=50, location=None, parameter="ESP_VOLUME"):
        (found,) = (s for s in self.find(parameter, location) if f"EXC{level}" in s.qualifiers)
        return found

    def assert_refused(self, *words):
        assert self.status == 1, self.lines
        assert len(self.errors.splitlines()) == 1
        assert all(word in self.errors for word in words), self.errors
        assert not self.path.exists() and not self.path.with_suffix(".bin").exists()


def write_run(folder, inputs, settings, time0="2021-01-01", end="2021-08-01", groups=None, zone=0.0, more=""):
    """`inputs` are paths, or the text of series."""
    folder.mkdir(parents=True, exist_ok=True)
    files = [one for one in inputs if isinstance(one, Path)]
    if texts := [one for one in inputs if isinstance(one, str)]:
        files.append(folder / "in.xml")
        files[-1].write_text(document(*texts, zone=zone), encoding="utf-8")
    body = f"<timeZone>{zone}</timeZone><startDateTime {stamp(time0)}/><endDateTime {stamp(end)}/>"
    body += f"<time0 {stamp(time0)}/><workDir>.</workDir>"
    if groups:
        (folder / "parameters.xml").write_text(parameters(*groups), encoding="utf-8")
        body += "<inputParameterFile>parameters.xml</inputParameterFile>"
    body += more + "".join(f"<inputTimeSeriesFile>{escape(str(path))}</inputTimeSeriesFile>" for path in files)
    body += "<outputDiagnosticFile>diag.xml</outputDiagnosticFile><outputTimeSeriesFile>out.xml</outputTimeSeriesFile>"
    items = "".join(f"<string key={quoteattr(k)} value={quoteattr(str(v))}/>" for k, v in settings.items())
    path = folder / "run.xml"
    path.write_text(f'<Run xmlns="{PI}" version="1.5">{body}<properties>{items}</properties></Run>', encoding="utf-8")
    return path


def run(folder, inputs, settings, **options):
    return rerun(write_run(folder, inputs, settings, **options))


def rerun(path):
    return Outcome(fews_adapter.run(path), path.with_name("out.xml"), path.with_name("diag.xml"))


def run_fixture(folder):
    status = fews_adapter.run(folder / "run_info.xml")
    return Outcome(status, folder / "output/conditioned.xml", folder / "output/diag.xml")
