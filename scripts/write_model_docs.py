"""Write the list in docs/models.md. A test fails if the page is out of date."""

from pathlib import Path

from tubesim.models import registry
from tubesim.models.description import Slot
from tubesim.models.listing import facts_of

PAGE = Path(__file__).parents[1] / "docs" / "models.md"
MARKER = "<!-- scripts/write_model_docs.py writes the rest of this page from the registry. -->\n"


def page() -> str:
    lines = [PAGE.read_text(encoding="utf-8").partition(MARKER)[0] + MARKER]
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
