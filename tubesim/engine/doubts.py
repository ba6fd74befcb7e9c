"""The reasons for doubt that are watched along a tube, each with its limit and its warning."""

import math

from tubesim.engine.watches import Use, Watch
from tubesim.local.codes import Role
from tubesim.local.hazards import Hazard
from tubesim.models.description import BOUNDED
from tubesim.properties.names import Fluid
from tubesim.properties.table import load_table

_INF = math.inf
_FAR = 1.3  # a factor beyond a published range
_ALWAYS = 1 << Role.ALWAYS
_WET_ROLES = (Role.BOILING, Role.SUBCOOLED)


def doubts_about(uses: list[Use], fluid: Fluid) -> list[Watch]:
    doubts = [*_of_the_fluids(fluid), *_of_any_model(uses), *_of_auto(uses), *_of_named(uses)]
    doubts += [*_of_one_phase(uses), *_of_outsides(uses)]
    return [watch for watch in doubts if watch.bits]


def _bits(uses: list[Use], *roles: Role, automatic: bool | None = None) -> int:
    return sum({u.bits for u in uses if u.role in roles and automatic in (None, u.automatic)})


def _of_the_fluids(fluid: Fluid) -> list[Watch]:
    facts = load_table(fluid).facts
    name, coldest, hottest = facts.name, facts.min_temperature, facts.max_temperature
    return [
        Watch(
            "bulk_temperature",
            (0.0, facts.max_fitted_temperature),
            _ALWAYS,
            f"Above {facts.max_fitted_temperature:.5g} K the equation of state of {name} is used "
            "beyond the range it was fitted to, and the fluid may decompose. Try more flow",
        ),
        Watch(
            "wall_temperature",
            (coldest, _INF),
            _ALWAYS,
            f"The wall is below {coldest:.5g} K, where the properties of {name} end. It may "
            "freeze there, and the duty is then too high. Try a warmer wall",
        ),
        Watch(
            "wall_temperature",
            (0.0, hottest),
            _ALWAYS,
            f"The wall is above {hottest:.5g} K, where the properties of {name} end. Radiation "
            "and decomposition are not modelled, so it is likely too hot, but may fail all the "
            "same. Try less flux or more flow",
        ),
        Watch(
            Hazard.STREAM_FROST,
            (-_INF, 0.0),
            _ALWAYS,
            "The stream's side of the wall is below its freezing point, so ice forms there. The "
            "duty is too high, and ice can block or burst the jacket. Try more flow of the "
            "stream, a brine, or a warmer fluid in the tube",
        ),
        Watch(
            Hazard.STREAM_DEW,
            (-_INF, 0.0),
            _ALWAYS,
            "The stream's side of the wall is below its dew point, so it condenses there and the "
            "duty is too low. Try `shell`, if the stream is a pure vapour",
        ),
        Watch(
            Hazard.STREAM_BOILING,
            (-_INF, 0.0),
            _ALWAYS,
            "The stream's side of the wall is above its boiling point, so it boils there. The duty "
            "is too low, and scale may form. Try a higher pressure or more flow of the stream",
        ),
        Watch(
            Hazard.STREAM_ENTRANCE,
            (0.0, 35.0),  # as for the tube, but an annulus has the larger developed Nusselt number
            _ALWAYS,
            "The stream is laminar, and its temperature profile is far from developed. Its "
            "coefficient is that of developed flow, so the duty is too low. Try stream.htc, more "
            "flow of the stream, or a narrower jacket",
        ),
    ]


def _of_any_model(uses: list[Use]) -> list[Watch]:
    return [
        Watch(
            Hazard.FLOODING,
            (1.0, _INF),
            _bits(uses, Role.CONDENSATION),
            "The vapour is too slow to carry its condensate upwards, so the liquid runs back and "
            "the tube may flood. With flooding the duty is too high, and the charge and pressure "
            "drop too low. Try downflow, more flow or a narrower tube",
        ),
        Watch(
            Hazard.OIL_RETURN,
            (1.0, _INF),
            _ALWAYS,
            "The vapour is too slow to carry the oil upwards, so oil gathers here and may not "
            "return to the compressor. The oil charge and the pressure drop may be far off either "
            "way. Try a narrower riser or more flow",
        ),
        Watch(
            Hazard.NEAR_DEPARTURE,
            (1.3, _INF),
            _bits(uses, *_WET_ROLES),
            "At low quality the flux is within 30 % of the critical one, which is about the error "
            "of the models, so the wall may be far hotter. Try less flux or more flow",
        ),
        Watch(
            Hazard.TRANSITION_QUALITY,
            (0.3, _INF),
            _ALWAYS,
            "The wall is past the peak of the boiling curve, in transition boiling. The flux there "
            "may be off by a factor of two either way, and a hotter wall passes less. Try a cooler "
            "wall",
        ),
        Watch(
            Hazard.SLOW_DOWNFLOW,
            (0.5, _INF),
            _bits(uses, Role.BOILING),
            "No boiling model here was made for slow downflow. A film that wets the whole wall "
            "transfers more heat than this, but one that is badly spread dries far earlier. Try "
            "upflow, or a narrower tube",
        ),
        Watch(
            "deterioration",
            (-_INF, 1.0),
            _bits(uses, Role.SUPERCRITICAL),
            "HEAT TRANSFER DETERIORATION is likely: the flux is high for this flow near the "
            "pseudocritical temperature. No model here predicts it, and the real wall may be "
            "hundreds of kelvin hotter. Try less flux or more flow",
        ),
        Watch(
            "buoyancy",
            (-_INF, 1.0),
            _bits(uses, Role.SUPERCRITICAL),
            "The supercritical flow is so slow that buoyancy matters, which the models leave out. "
            "The coefficient may be half the real one in a level tube, and twice it in heated "
            "upflow. Try more flow or a narrower tube",
        ),
    ]


def _of_auto(uses: list[Use]) -> list[Watch]:
    boiling = _bits(uses, Role.BOILING, automatic=True)
    two_phase = boiling | _bits(uses, Role.CONDENSATION, automatic=True)
    crowded = sum(u.bits for u in uses if u.automatic and "fin_scarcity" in u.model.ranges)
    unfitted = sum(u.bits for u in uses if u.automatic and u.model.name == "dougall_rohsenow")
    compare = "Try `tubesim compare`, to see the spread"
    return [
        Watch(
            Hazard.BOILING_MASS_FLUX,
            (30.0, _INF),
            boiling,
            "Below 30 kg/m²s the boiling models differ by a factor of two or more. In a level tube "
            f"the liquid wets little of the wall, and the coefficient may be too high. {compare}",
        ),
        Watch(
            Hazard.WIDE_BORE,
            (0.0, 0.06),
            two_phase,
            "The two-phase heat transfer models were fitted below 50 mm. A wider tube stratifies "
            f"more, so the coefficient may be too high. {compare}",
        ),
        Watch(
            Hazard.EXTREME_PRESSURE,
            (0.0005, 0.92),
            two_phase,
            "The pressure is nearer to a vacuum or to the critical point than the data of the "
            "two-phase models, so the coefficient may be off by a factor of two either way. "
            f"{compare}",
        ),
        Watch(
            Hazard.DRY_SUPERHEAT,
            (-_INF, 50.0),
            unfitted,
            "No fitted model covers this dry wall, which is over 50 K above saturation. It is "
            "taken as cooled by saturated vapour, so the real wall is likely hotter. Try less "
            "flux, or `tubesim compare --slot post_dryout`",
        ),
        Watch(
            "fin_scarcity",
            (0.75, _INF),
            crowded,
            "The fins are more crowded than the condensation model's optimum, for which it gives "
            f"a large penalty that other models do not. The coefficient may be too low. {compare}",
        ),
        Watch(
            "prandtl",
            (0.4, 2500.0),
            _bits(uses, Role.SINGLE_PHASE, automatic=True),
            "The Prandtl number is outside the range of gnielinski, so the single-phase "
            "coefficient may be off either way. Try a plug-in for this fluid",
        ),
    ]


def _of_one_phase(uses: list[Use]) -> list[Watch]:
    """What the models for developed flow in a smooth, straight tube leave out."""
    plain = sum(
        use.bits
        for use in uses
        if use.model.name in ("gnielinski", "dittus_boelter") and use.role == Role.SINGLE_PHASE
    )
    calibrate = "Try models.factors.single_phase, or a plug-in"
    return [
        Watch(
            Hazard.LAMINAR_ENTRANCE,
            (0.0, 25.0),  # where Hausen's mean Nusselt number is a third above the developed one
            plain,
            "The flow is laminar, and the tube is too short for its temperature profile to "
            "develop. The coefficient is that of developed flow, so it is too low, by a quarter "
            f"or more. {calibrate}",
        ),
        Watch(
            Hazard.ROUGH_WALL,
            (0.0, 2.0),
            plain,
            "The roughness more than doubles the friction, but the single-phase coefficient is "
            f"that of a smooth wall. The real one may be twice as high. {calibrate}",
        ),
        Watch(
            Hazard.HOT_WALL,
            (0.0, 1.6),
            plain,
            "The wall is over 1.6 times as hot as the gas, in kelvin, but the coefficient takes "
            f"the gas's own properties. It is too high by a fifth or more. {calibrate}",
        ),
    ]


def _of_outsides(uses: list[Use]) -> list[Watch]:
    outer = [use for use in uses if use.role == Role.OUTSIDE]
    watches = [
        Watch(
            "frost",
            (-_INF, 0.0),
            _bits(uses, Role.OUTSIDE),
            "The outer surface is below freezing, so frost or ice may build up on it. That is not "
            "modelled: the duty is that of a clean surface, and will fall. Try tube.fouling_outer "
            "for the layer, or a warmer fluid",
        ),
        Watch(
            "outer_load",
            (-_INF, 1.0),
            sum(use.bits for use in outer if use.model.name == "cooper"),
            "The flux outside is past the peak of pool boiling, where vapour blankets the tube. "
            "The duty is far too high. Try a smaller difference in temperature",
        ),
    ]
    # No other model can take over outside, so a range that is passed by far is a warning.
    for use in outer:
        for quantity, (low, high) in use.model.ranges.items() if use.automatic else ():
            text = (
                f"{use.model.name} is far outside its range of {BOUNDED[quantity].label}, "
                f"{BOUNDED[quantity].show(low, high)}, so the outer coefficient may be off by half "
                "either way. Try `ambient` with a coefficient from the maker, or a plug-in"
            )
            if quantity != "inclination":
                watches.append(Watch(quantity, (low / _FAR, high * _FAR), use.bits, text))
    return watches


def _of_named(uses: list[Use]) -> list[Watch]:
    wet = _bits(uses, *_WET_ROLES)
    sees_departure = any(
        use.role == Role.CHF and (use.automatic or not use.model.dryout_only) for use in uses
    )
    bounded = sees_departure and _bits(uses, Role.BOILING, automatic=True)
    return [
        Watch(
            Hazard.POOL_LIMIT,
            (0.0, 1.0),
            0 if sees_departure else wet,
            "The heat flux on a wet wall exceeds the pool-boiling limit, and the chf model in use "
            "does not predict DEPARTURE FROM NUCLEATE BOILING. The real wall may be dry and far "
            'hotter. Try chf = "shah"',
        ),
        Watch(
            Hazard.TOO_HOT_TO_WET,
            (0.0, 1.0),
            0 if bounded else wet,
            "The wall is taken as wet, but is hotter than liquid can touch. Either the coefficient "
            'is too low, or the real wall is dry. Try "auto" for boiling and chf',
        ),
        Watch(
            Hazard.DRY_OVER_VAPOR,
            (0.3, 3.0),
            _bits(uses, Role.POST_DRYOUT, automatic=False),
            "The dry wall's coefficient is over three times that of the vapour alone, or under a "
            'third of it, so the wall is likely too cold or too hot. Try "auto" for boiling and '
            "post_dryout",
        ),
    ]
