"""A model in words, for the command line and the manual."""

import math

from tubesim.models.description import BOUNDED, Model, Option


def facts_of(model: Model) -> dict[str, str]:
    """Only those that it has."""
    ranges = []
    for quantity, limits in model.ranges.items():
        bounded = BOUNDED[quantity]
        ranges.append(
            f"{bounded.label} {bounded.show(*(limit * bounded.per_stated for limit in limits))}"
        )
    if model.only_for:
        ranges.append(f"only for {', '.join(model.only_for)}")
    if model.not_for:
        ranges.append(f"not for {', '.join(model.not_for)}")
    facts = {
        "source": model.source,
        "range": "; ".join(ranges) or "none stated",
        "checked against": model.checked or "nothing",
        "unconfirmed": model.unconfirmed,
        **{f"option {name}": _option_text(option) for name, option in model.options.items()},
    }
    return {name: text for name, text in facts.items() if text}


def _option_text(option: Option) -> str:
    default, parts = (
        option.default,
        [option.description + f", in {option.unit}" * bool(option.unit)],
    )
    if option.choices:
        parts.append(f"one of {', '.join(option.choices)}")
    if option.by_fluid:
        parts.append(f"known for {', '.join(option.by_fluid)}")
    if default is None:
        parts.append("needed for other fluids" if option.by_fluid else "needed")
    elif isinstance(default, str | bool):
        parts.append(f"default {str(default).lower()}")
    elif not math.isnan(default):
        parts.append(f"default {default:g}")
    return "; ".join(filter(None, parts))
