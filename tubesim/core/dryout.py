"""The passage from a wet wall to a dry one over a range of quality."""

import math

from tubesim.core.codes import FlowPattern, Role
from tubesim.core.jit import compiled
from tubesim.core.state import MIN_QUALITY, State, blend, consult


@compiled
def last_wet_quality(s: State) -> float:
    """Where to evaluate a wet-wall model: here, or back at the start of dryout."""
    return max(min(s.quality, s.dryout_start), MIN_QUALITY)


@compiled
def across_dryout(s: State, wet_htc: float) -> float:
    """Interpolate from the wet wall at `dryout_start` to the post-dryout model at `dryout_end`."""
    quality = s.quality
    s.dryout_margin = quality - s.dryout_start
    if quality <= s.dryout_start:
        return wet_htc
    fraction = min(s.dryout_margin / (s.dryout_end - s.dryout_start), 1.0)
    s.quality = max(quality, s.dryout_end)
    dry_htc = consult(s, Role.POST_DRYOUT)
    s.quality = quality
    s.flow_pattern = FlowPattern.DRYOUT if fraction < 1.0 else FlowPattern.MIST
    s.dry_angle = blend(s.dry_angle, 2.0 * math.pi, fraction)
    s.film_thickness *= 1.0 - fraction
    if fraction < 1.0:
        s.true_quality = quality
    return blend(wet_htc, dry_htc, fraction)
