"""`fews-adapter convert`: any file that we read, to PI-XML or CSV."""

from pathlib import Path
from typing import NamedTuple

from fews_adapter import _log as log
from fews_adapter._errors import InputError
from fews_adapter._files import read_text, reading
from fews_adapter._formats import espadp, noaa, trace_csv
from fews_adapter._formats.any_series import fews_form, read_series
from fews_adapter._pi.series_builder import binary_beside
from fews_adapter._pi.writer import write_series
from fews_adapter._pi.zones import Zone
from fews_adapter._series import Header, Series, merge_repeats


class Hints(NamedTuple):
    """What a table does not say about itself."""

    location: str | None = None
    parameter: str | None = None
    units: str | None = None
    kind: str | None = None
    ensemble: str | None = None
    time_zone: str = "0"
    column: str | None = None
    date_order: str | None = None
    decimal: str | None = None


def convert(source: Path, target: Path, hints: Hints) -> None:
    suffix = target.suffix.lower()
    if suffix not in (".xml", ".csv"):
        raise InputError(f"{target.name}: the output is PI-XML or CSV. End its name with .xml or .csv.")
    if target.resolve() == source.resolve():
        raise InputError(f"{target.name} is also the input. Give the output another name.")
    if suffix == ".xml" and binary_beside(target).exists():
        raise InputError(f"{binary_beside(target)} would make FEWS refuse the output. Give the output another name.")
    with reading(source):
        found = _read(source, hints)
    if not found:
        raise InputError(f"{source.name} holds no series. Check the export.")
    if suffix == ".csv":
        trace_csv.write_csv(target, found)
    else:
        write_series(target, found, found[0].header.offset)
    log.info(f"{target}: {len(found)} series with {sum(len(series.times) for series in found):,} events.")


def _read(source: Path, hints: Hints) -> list[Series]:
    zone = Zone.parse("timeZone", hints.time_zone)
    given = {name: value for name in Header._fields if (value := getattr(hints, name, None))}
    if fews_form(source):
        if given:
            raise InputError(
                "it has headers of its own. Leave out --location, --parameter, --units, --type, --ensemble."
            )
        return merge_repeats(read_series(source, zone))
    text, name = read_text(source), source.name.partition(".")[0]
    if espadp.is_card(text):
        found = espadp.read_cards(text, zone.offset)
    elif table := trace_csv.find_table(text):
        header = Header(name, "QINE", ensemble="ESP", offset=zone.offset)._replace(**given)
        found = trace_csv.read_traces(*table, header, hints.date_order, hints.decimal)
        if not hints.units:
            log.warn("The traces have no units, so they give no volume. Name them with --units.")
    else:
        index, is_early = noaa.read_index(source, hints.location or name.upper(), hints.column, hints.date_order)
        if is_early:
            log.warn(f"{source.name} {noaa.FILED_EARLY}")
        found = [index]
    return merge_repeats(s._replace(header=s.header._replace(source=source.name, **given)) for s in found)
