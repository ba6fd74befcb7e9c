"""Write docs/models.md from the registry. A test fails if the page is out of date."""

from pathlib import Path

from tubesim.models import registry
from tubesim.models.description import Slot
from tubesim.models.listing import facts_of

PAGE = Path(__file__).parents[1] / "docs" / "models.md"
INTRODUCTION = """\
# Models

<!-- Written by scripts/write_model_docs.py. Edit the script or the models, not this page. -->

`tubesim models NAME` prints the same facts. The models were coded from secondary sources (handbooks,
lecture notes and other public codings), not from the papers that are named as their source. Each
says what the tests check it against; that shows a faithful coding, and [validation](validation.md)
shows accuracy. Constants that no public source confirmed are marked **unconfirmed**. Many ranges
are recalled and approximate. Leaving one raises a warning and does not stop the run.

## Defaults

"Horizontal" is within 30 degrees. In a tube of several sections, each gets its own defaults.

| slot | horizontal | otherwise |
|---|---|---|
| `single_phase` | `gnielinski` | the same |
| `subcooled` | `gungor_winterton`; `rohsenow` for water | the same |
| `boiling` | `wojtan`; `cheng_co2` for CO2; `gungor_winterton_1987` for water | `steiner_taborek`, or `gungor_winterton_1987` for a fluid not in its table |
| `condensation` | `thome` | `shah` |
| `friction` | `muller_steinhagen_heck` | the same |
| `void` | `rouhani_axelsson` | `rouhani_axelsson_vertical` in upflow |
| `flow_map` | the heat transfer model's own; else `wojtan` (`cheng_co2` for CO2, `taitel_dukler` for water) if heated, `el_hajal` if cooled | the model's own; else `taitel_barnea_dukler` |
| `chf` | the boiling model's own; else `wojtan`, `cheng_co2` for CO2, `katto_ohno` for water | the model's own; else `katto_ohno` |
| `post_dryout` | `wojtan`; `groeneveld` for water; `cheng_co2` with that boiling model | the same |
| `non_equilibrium` | `none` | the same |

`subcooled`, `chf` and `non_equilibrium` also take `none`. `wojtan`, `cheng_co2` and
`kattan_thome_favrat` keep their own dryout whatever `chf` says, and a model that is built on a void
fraction or a map keeps it inside. No model here was made for boiling in downflow, and the run says so.

`groeneveld_table` needs a copy of the 2006 look-up table, which tubesim does not ship. It is printed
in the paper, and is `2006LUTdata.txt` in the public GitHub repository
`greenwoodms06/2006_Groeneveld_CriticalHeatFlux_LUT`. That layout (15 or 24 blocks of pressure) is
read as it is; so is a CSV with the columns `pressure`, `mass_flux`, `quality` and `chf`.

The pool-boiling limits are functions, not models of a tube: `tubesim.zuber_pool_chf(fluid, pressure)`
and `tubesim.kandlikar_pool_chf(fluid, pressure, contact_angle, tilt=0)`. The tilt term is unconfirmed.
"""


def page() -> str:
    lines = [INTRODUCTION]
    for slot in Slot:
        lines.append(f"## {slot}\n")
        for model in filter(registry.is_built_in, registry.models(slot)):
            lines.append(f"**`{model.name}`**. {model.description}\n")
            for name, text in facts_of(model).items():
                heading = "**Unconfirmed**" if name == "unconfirmed" else name.capitalize()
                lines.append(f"- {heading}: {text}")
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
