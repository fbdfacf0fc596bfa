"""Reads and writes PI-XML with another library: `python peers.py fews-io|rtc-tools copy FILE | write FILE SERIES`."""

import sys
from datetime import datetime, timedelta
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

MEMBERS, STEPS = 50, 1460


class _Names:
    """What rtc-tools asks of its data configuration."""

    def variable(self, header: Any) -> str:
        return str(header.find("{http://www.wldelft.nl/fews/PI}locationId").text)

    def pi_variable_ids(self, variable: str) -> SimpleNamespace:
        return SimpleNamespace(location_id=variable, parameter_id="MAP", qualifier_id=[])


def open_file(peer: str, path: Path, *, is_new: bool) -> Any:
    if peer == "fews-io":
        from fewsio.pi import Timeseries

        return Timeseries(path, binary=False, make_new_file=is_new)
    from rtctools.data import pi

    return pi.Timeseries(_Names(), path.parent, path.stem, binary=False, make_new_file=is_new)


def write_new(peer: str, path: Path, count: int) -> None:
    file, step = open_file(peer, path, is_new=True), timedelta(hours=6)
    file.times = [datetime(2025, 1, 1) + n * step for n in range(STEPS)]
    file.dt, file.timezone, file.forecast_datetime = step, 0.0, datetime(2025, 1, 1)
    file.contains_ensemble, file.ensemble_size = True, MEMBERS
    generator = np.random.default_rng(0)
    for name in (f"Z{n}" for n in range(count)):
        key: Any = name
        if peer == "fews-io":
            from fewsio.common import TimeseriesId

            key = TimeseriesId(name, "MAP")
        for member in range(MEMBERS):
            file.set(key, generator.gamma(1, 3, STEPS).round(3), unit="MM", ensemble_member=member)
    file.write()


if __name__ == "__main__":
    peer, job, path, *count = sys.argv[1:]
    if job == "copy":
        open_file(peer, Path(path), is_new=False).write()
    else:
        write_new(peer, Path(path), int(count[0]))
