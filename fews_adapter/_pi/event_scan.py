"""A short cut for the regular event lines that FEWS writes.

A run of lines that differ only in date, time, value and flag is read with array operations, and lxml is
handed one marker element in its place. Every byte of such a run is checked; all else goes to lxml as it is.
"""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from fews_adapter._arrays import Floats, Ints
from fews_adapter._calendar import DAY, HOUR

MARKER = "scannedRun"
FEWEST_LINES = 24  # lxml is quicker for fewer
_WIDEST_VALUE = 24
_FIRST_LINE = re.compile(
    rb'(<event date="\d{4}-\d\d-\d\d" time="\d\d:\d\d:\d\d" value=")[^"<]{1,24}("(?: flag="\d")? ?/>[ \t\r\n]{0,40})<'
)
_NUMBER_BYTES = b"0123456789+-.eENa"
_ZEROED = bytes.maketrans(b"123456789", b"000000000")


class EventScanner:
    def __init__(self) -> None:
        self.runs: dict[str, tuple[Ints, Floats]] = {}  # by marker; whoever meets the marker takes the run
        self._count = 0
        self._last_heads = b""
        self._last_clocks: Ints = np.empty(0, np.int64)

    def shorten(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """The document with each regular run replaced by its marker."""
        rest = b""
        for block in blocks:
            text = rest + block
            # Cutting between series keeps their runs whole, so that the times of one serve the next.
            cut = text.rfind(b"<series>")
            cut = cut if cut > 0 else len(text)
            yield b"".join(self._pieces(text, cut))
            rest = text[cut:]
        yield b"".join(self._pieces(rest, len(rest)))

    def _pieces(self, text: bytes, size: int) -> Iterator[bytes]:
        done = at = 0
        while line := _FIRST_LINE.search(text, at, size):
            start, at = line.start(), text.find(b"</", line.start(), size)
            at = size if at < 0 else at
            stop = text.rfind(b"<", start, at)  # the last line has its own indentation after it
            long_enough = stop - start >= FEWEST_LINES * len(line[0])
            if long_enough and (run := self._scan(text, start, stop, line[1], line[2])):
                self._count += 1
                self.runs[str(self._count)] = run
                yield text[done:start]
                yield f'<event {MARKER}="{self._count}"/>'.encode()
                done = stop
        yield text[done:size]

    def _scan(self, text: bytes, start: int, stop: int, head: bytes, tail: bytes) -> tuple[Ints, Floats] | None:
        """Each line must be the first line's head, a number, and the first line's tail, with any digits."""
        if len(text) - stop < _WIDEST_VALUE:
            return None
        starts = np.flatnonzero(np.frombuffer(text, np.uint8, stop - start, start) == ord("<")) + start
        tails = np.append(starts[1:], stop) - len(tail)
        widths = tails - starts - len(head)
        widest = int(widths.max())
        if widths.min() < 1 or widest > _WIDEST_VALUE:
            return None
        if _gather(text, tails, len(tail)).translate(_ZEROED) != tail.translate(_ZEROED) * len(starts):
            return None
        heads = _gather(text, starts, len(head))
        if heads != self._last_heads:
            if heads.translate(_ZEROED) != head.translate(_ZEROED) * len(starts):
                return None
            if (clocks := _clocks(heads, len(starts))) is None:
                return None
            self._last_heads, self._last_clocks = heads, clocks
        numbers = np.frombuffer(_gather(text, starts + len(head), widest), np.uint8).reshape(-1, widest)
        padded = (numbers * (np.arange(widest) < widths[:, None])).tobytes()
        if len(padded.translate(None, _NUMBER_BYTES)) != len(padded) - widths.sum():
            return None
        try:
            return self._last_clocks, np.frombuffer(padded, f"S{widest}").astype(np.float64)
        except ValueError:
            return None


def _gather(text: bytes, starts: Ints, width: int) -> bytes:
    windows = np.ndarray((len(text) - width + 1,), f"V{width}", text, strides=(1,))
    return windows[starts].tobytes()


def _clocks(heads: bytes, count: int) -> Ints | None:
    digits = np.frombuffer(heads, np.uint8).reshape(count, -1).astype(np.int64) - ord("0")
    century, year, month, day, hour, minute, second = (
        digits[:, at] * 10 + digits[:, at + 1] for at in (13, 15, 18, 21, 31, 34, 37)
    )
    months = ((century * 100 + year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    is_date = (century > 0) & (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    if not (is_date & (hour < 24) & (minute < 60) & (second < 60)).all():
        return None
    clocks: Ints = days.astype(np.int64) * DAY + hour * HOUR + minute * 60 + second
    return clocks
