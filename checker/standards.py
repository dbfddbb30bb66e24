"""The standards that a slab can be checked against. Nothing else in the product names one, but its own analyses."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, eq=False)
class Notation:
    """How the users of an edition write grades and bars."""

    cube_grades: bool
    """Concrete is named by its cube strength, as in M25. Otherwise it is given as a cylinder strength."""
    us_sizes: bool
    """#4 is a US bar size and Grade 60 a US grade. Otherwise # only stands before a diameter in mm."""
    units: Literal["si", "inch_pound"] = "si"
    """Those of its limits and its reports. Design files and the JSON report are in SI under every edition."""

    @property
    def inch_pound(self) -> bool:
        return self.units == "inch_pound"


@dataclass(frozen=True)
class Edition:
    code: str
    """As a design file and the JSON report give it."""
    year: int
    notation: Notation
    spellings: tuple[str, ...] = ()
    twin: str = ""
    """The same edition in the other units. The two have the same clause numbers, and round their limits differently."""


@dataclass(frozen=True, eq=False)
class Standard:
    name: str
    pack: str
    """Its folder in rules/."""
    editions: tuple[Edition, ...]
    exposures: tuple[str, ...]
    analyses: Mapping[str, str]
    """For each kind of slab that it covers, the module whose `analyse` is imported when a run first needs it."""
    beam_stiffness: bool = False
    """Whether its rules use the sizes of the beams that a slab spans between."""
    punching_studs: bool = False
    """Whether it covers headed studs, and shear steel of another grade than the slab's."""
    lightweight_kn_m3: tuple[float, float] = (0, 0)
    """The unit weights that make concrete lightweight. Lighter concrete is refused."""
    own_fields: tuple[str, ...] = ()
    """The fields of a slab that only its rules use."""


CUBE_GRADES = Notation(cube_grades=True, us_sizes=False)
US_PRACTICE = Notation(cube_grades=False, us_sizes=True)
INCH_POUND_PRACTICE = Notation(cube_grades=False, us_sizes=True, units="inch_pound")


def _aci_editions(name: str, twin: str, notation: Notation) -> tuple[Edition, ...]:
    return tuple(
        Edition(
            f"ACI{name}-{year % 100}",
            year,
            notation,
            (f"ACI{name}-{year}", f"ACI CODE-{name}-{year % 100}", *[f"ACI{name}-19(22)"] * (year == 2019)),
            twin=f"ACI{twin}-{year % 100}",
        )
        for year in (2011, 2014, 2019, 2025)
    )


STANDARDS = (
    Standard(
        name="IS 456",
        pack="is456",
        editions=(Edition("IS456:2000", 2000, CUBE_GRADES, ("IS 456",)),),
        exposures=("mild", "moderate", "severe", "very_severe", "extreme"),
        analyses={
            "one_way": "checker.codes.is456.one_way",
            "two_way": "checker.codes.is456.two_way",
            "flat": "checker.codes.is456.flat",
            "stair": "checker.codes.is456.stair",
        },
    ),
    Standard(
        name="ACI",
        pack="aci318",
        editions=(*_aci_editions("318M", "318", US_PRACTICE), *_aci_editions("318", "318M", INCH_POUND_PRACTICE)),
        exposures=("interior", "weather", "cast_on_ground"),
        analyses={
            "one_way": "checker.codes.aci318.one_way",
            "two_way": "checker.codes.aci318.two_way",
            "flat": "checker.codes.aci318.flat",
            "stair": "checker.codes.aci318.stair",
        },
        beam_stiffness=True,
        punching_studs=True,
        lightweight_kn_m3=(14, 21),
        own_fields=("aggregate_type", "density_kg_m3", "exposure_classes", "fire_restrained"),
    ),
)

EDITIONS = {edition.code: edition for standard in STANDARDS for edition in standard.editions}
STANDARD_OF = {edition.code: standard for standard in STANDARDS for edition in standard.editions}
DEFAULT_CODE = next(iter(EDITIONS))
