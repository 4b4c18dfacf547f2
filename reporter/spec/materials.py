"""The sheets' materials, by name."""

import csv
import re
from decimal import Decimal, InvalidOperation
from functools import cache

from reporter.messages import Place, _, coded, fault, suggestion
from reporter.model.materials import Band, Material, NamedMaterial
from reporter.model.products import CatalogueCell
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import read_unit
from reporter.sources.files import File, decoded

MATERIALS = "materials.csv"


def match_key(name: str) -> str:
    """Case, spaces and hyphens do not tell materials or products apart."""
    return re.sub(r"[\s\-‐‑–−]", "", name.casefold())


@cache
def read_materials(file: File) -> tuple[Material, ...]:
    def quantity(text: str, unit: str) -> Quantity | None:
        return Quantity(Decimal(text), read_unit(unit)) if text else None

    bands: dict[tuple[str, tuple[str, ...], str], list[Band]] = {}
    reader = csv.DictReader(decoded(file, "en")[0].splitlines())
    try:
        for row in reader:
            names = (row["name"], *filter(None, row["aliases"].split("|")))
            strength = Quantity(Decimal(row["strength"]), read_unit("N/mm^2"))
            band = Band(strength, quantity(row["above_diameter_mm"], "mm"), quantity(row["up_to_diameter_mm"], "mm"))
            bands.setdefault((row["sheet"], names, row["symbol"]), []).append(band)
    except (KeyError, TypeError, AttributeError, InvalidOperation, csv.Error):
        raise fault(
            Place(file.shown, reader.line_num), coded("damaged", "This copy of the material table is damaged.")
        ) from None
    return tuple(Material(*key, tuple(found)) for key, found in bands.items())


def find_material(typed: CatalogueCell, sheet: str, materials: tuple[Material, ...]) -> NamedMaterial:
    wanted = match_key(typed.text)
    found = [(name, material) for material in materials for name in material.names if match_key(name) == wanted]
    if not found:
        ordered = sorted(materials, key=lambda material: material.sheet != sheet)
        known = {match_key(name): name for material in reversed(ordered) for name in material.names}
        hint = suggestion(typed.text, known.values()) or _("Give the yield strength in its place.")
        raise fault(typed.place, coded("unknown-material", "“{name}” is not a known material.", name=typed.text), hint)
    (name, listed), *others = sorted(found, key=lambda pair: pair[1].sheet != sheet)
    return NamedMaterial(name, listed, others[0][1] if others else None)
