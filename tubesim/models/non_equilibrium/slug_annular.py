"""The slug and annular models along one tube."""

from tubesim.core.codes import Role, Zone
from tubesim.core.jit import compiled
from tubesim.core.records import March
from tubesim.models.description import Slot
from tubesim.models.non_equilibrium import annular, slug
from tubesim.models.non_equilibrium.annular import advance_annular, annular_htc, watch_annular
from tubesim.models.non_equilibrium.slug import advance_slug, slug_htc, watch_slug
from tubesim.models.registry import model


@compiled
def advance_both(
    m: March, slug_length: float, initial_entrained_fraction: float, start: float
) -> float:
    advance_annular(m, initial_entrained_fraction, start)
    error = m.point.zone_error
    advance_slug(m, slug_length)
    m.point.zone_error += error
    return 0.0


@compiled
def htc_of_both(
    m: March,
    slug_length: float,
    initial: float,
    start: float,
    convecting_liquid: float,
    palen: float,
) -> float:
    if m.zone == Zone.SLUG:
        return slug_htc(m)
    return annular_htc(m, initial, start, convecting_liquid, palen)


@model(
    Slot.NON_EQUILIBRIUM,
    source=f"{slug.SOURCE}; {annular.SOURCE}",
    ranges=slug.RANGES,
    options=slug.OPTIONS | annular.OPTIONS,
    upflow_only=True,
    pure_only=True,
    builds_on_chen=True,
    own_dryout="annular",
    profiles=("slug_temperature", *annular.PROFILES),
    parts={Role.ZONE_ADVANCE: advance_both, Role.ZONE_HTC: htc_of_both},
    checked="its two parts",
    unconfirmed=f"{slug.UNCONFIRMED}; {annular.UNCONFIRMED}",
)
def slug_annular(
    m: March,
    slug_length: float,
    initial_entrained_fraction: float,
    start: float,
    convecting_liquid: float,
    palen: float,
) -> float:
    """`slug`, then churn flow at equilibrium, then `annular`."""
    watch_annular(m, start)
    if m.zone <= Zone.SLUG:
        watch_slug(m)
        m.point.fields.film_mass_flux = m.state.mass_flux * (1.0 - m.point.true_quality)
    return 0.0
