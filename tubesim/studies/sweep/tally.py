"""A sweep's warnings and models, counted so that the totals do not depend on the chunks."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tubesim.core.codes import Status
from tubesim.studies.engine.marching import Marched
from tubesim.studies.engine.notices import model_names, notices
from tubesim.studies.engine.stops import explain_refusal, stop_reason

_EXPLAINED = (
    Status.INLET_PRESSURE_OUT_OF_RANGE,
    Status.INLET_TEMPERATURE_OUT_OF_RANGE,
    Status.INLET_STATE_AMBIGUOUS,
    Status.MODEL_FAILED,
)
_MOST_REFUSALS_SHOWN = 10


@dataclass
class Tally:
    """Plain dictionaries and lists, so that it can be stored as JSON."""

    statuses: dict[str, int] = field(default_factory=dict)
    notices: dict[str, int] = field(default_factory=dict)
    refusals: dict[str, list[Any]] = field(default_factory=dict)  # first case, its reason, count
    offered: dict[str, list[str]] = field(default_factory=dict)
    consulted: dict[str, list[str]] = field(default_factory=dict)

    def add_statuses(self, codes: NDArray[Any]) -> None:
        counts = enumerate(np.bincount(codes).tolist())
        _add(self.statuses, {Status(code).name.lower(): count for code, count in counts if count})

    def add_refusal(self, kind: str, reason: str, cases: NDArray[Any]) -> None:
        self._merge_refusals({kind: [int(cases[0]), reason, len(cases)]})

    def add_march(self, marched: Marched, cases: NDArray[Any]) -> None:
        for notice in notices(marched):
            _add(self.notices, {notice.text: int(notice.tubes.sum())})
        names, used = model_names(marched)
        _unite(self.offered, names)
        _unite(self.consulted, {slot: names[slot] for slot in used})
        status = marched.outcomes["status"]
        if not status.any():
            return
        unexplained = status == Status.INVALID_INPUT
        for violation in marched.job.violations:
            if (rows := np.flatnonzero(unexplained & violation.where)).size:
                unexplained[rows] = False
                self.add_refusal(
                    violation.key, f"{violation.key}: {violation.explain(rows[0])}", cases[rows]
                )
        for code in _EXPLAINED:
            if (rows := np.flatnonzero(status == code)).size:
                explain = stop_reason if code == Status.MODEL_FAILED else explain_refusal
                self.add_refusal(code.name, explain(marched, rows[0]), cases[rows])

    def merge(self, other: "Tally") -> None:
        _add(self.statuses, other.statuses)
        _add(self.notices, other.notices)
        _unite(self.offered, other.offered)
        _unite(self.consulted, other.consulted)
        self._merge_refusals(other.refusals)

    def models(self) -> dict[str, str]:
        return {
            slot: ", ".join(self.consulted.get(slot, names)) for slot, names in self.offered.items()
        }

    def warnings(self) -> list[str]:
        total = sum(self.statuses.values())
        stops = {name: count for name, count in sorted(self.statuses.items()) if name != "ok"}
        listed = ", ".join(f"{count:,} {name}" for name, count in stops.items())
        lines = [f"{sum(stops.values()):,} of {total:,} cases stopped: {listed}."] if stops else []
        for first, reason, count in sorted(self.refusals.values())[:_MOST_REFUSALS_SHOWN]:
            lines.append(f"Case {first}{f' and {count - 1:,} like it' * (count > 1)}: {reason}")
        counted = [(text, count) for text, count in sorted(self.notices.items()) if count]
        return lines + [f"{text} ({count:,} of {total:,} cases)." for text, count in counted]

    def _merge_refusals(self, others: dict[str, list[Any]]) -> None:
        for kind, other in others.items():
            known = self.refusals.get(kind, [*other[:2], 0])
            self.refusals[kind] = [*min(known[:2], other[:2]), known[2] + other[2]]


def _add(totals: dict[str, int], counts: dict[str, int]) -> None:
    for key, count in counts.items():
        totals[key] = totals.get(key, 0) + count


def _unite(known: dict[str, list[str]], more: dict[str, list[str]]) -> None:
    for slot, names in more.items():
        known[slot] = sorted({*known.get(slot, ()), *names})
