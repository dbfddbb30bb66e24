"""The equivalent frame: slab-beams that stiffen at the joints, and columns behind torsional members."""

from collections.abc import Sequence
from functools import lru_cache

from checker.codes.aci318.flat.beams import section_on, torsion_constant
from checker.codes.common.flat.equivalent_frame import EquivalentFrame, slab_members
from checker.codes.common.flat.frame_cases import Members
from checker.codes.common.flat.frames import FrameActions, slab_inertia
from checker.codes.common.flat.plan import ACROSS, Floor, GridLine, size
from checker.engine.unknown import Unknown
from checker.mechanics.frames import Segment, member
from checker.mechanics.perimeters import Support
from checker.mechanics.sections import gross_inertia, round_inertia
from checker.model.flat import Axis

_RIGID = 1e6
"""A joint's stiffness, over the column's."""
_STEPS_IN_A_HEAD = 4


def equivalent_frame(floor: Floor, axis: Axis, line: GridLine, location: str) -> FrameActions:
    if isinstance(heights := _storey_heights(floor), Unknown):
        return FrameActions.unknown(heights)
    floor.sheet.assume("The columns are of the slab's concrete, and are fixed at the floors above and below.")
    beam = section_on(floor, line)
    web = (beam.width, beam.depth - floor.slab.thickness_mm) if beam else None
    members = slab_members(floor, line, location, web)
    spans = _stiffened(floor, line, members, location)
    beam_gain = {"I_sb": slab_inertia(floor, line, web=web), "I_s": slab_inertia(floor, line)} if web else {}
    # The joints are of two kinds at most.
    kinds = {joint.edge is None: joint for joint in (floor.lines[axis][0], *floor.lines[axis][-2:])}
    springs = {
        inner: _spring(floor, line, joint, heights, beam_gain, f"{location}, {'interior' if inner else 'end'} columns")
        for inner, joint in kinds.items()
    }
    inner = [springs[True] / 1e9] * (len(spans) - 1) if len(spans) > 1 else []
    ends = [springs[False] / 1e9]
    actions = EquivalentFrame(floor, line, location, spans, ends + inner + ends).actions(reducible=False)
    first, second = (joint._replace(at_centre=True) for joint in actions.joints)
    return actions._replace(joints=(first, second))


def _storey_heights(floor: Floor) -> dict[str, float] | Unknown:
    if (given := floor.slab.storey_height_mm) is None:
        return Unknown("storey_height_mm")
    if missing := [f"storey_height_mm.{storey}" for storey, height in given if height is None]:
        return Unknown(*missing)
    return {storey: height for storey, height in given if height != "none"}


def _stiffened(floor: Floor, line: GridLine, members: Members, location: str) -> Members:
    """From each column's centre to its face."""
    face, outer = floor.face[ACROSS[line.axis]] / 1000, members[0][0].EI
    c2 = floor.square_side(floor.support, line.axis)
    joint = Segment(
        face, floor.sheet.calc("joint_inertia", location, I_s=outer * 1e12, c2=c2, l2=line.mean_span) / 1e12
    )
    return _with_joints(members, joint)


@lru_cache(maxsize=64)
def _with_joints(members: Members, joint: Segment) -> Members:
    def past_face(segments: Sequence[Segment]) -> list[Segment]:
        left, rest = joint.length, []
        for length, EI in segments:
            rest.append(Segment(max(length - left, 0.0), EI))
            left = max(left - length, 0.0)
        return rest[::-1]

    return tuple((joint, *past_face(past_face(segments)), joint) for segments in members)


def _spring(
    floor: Floor, line: GridLine, joint: GridLine, heights: dict[str, float], beam_gain: dict[str, float], location: str
) -> float:
    """Kec over the concrete's modulus, in mm³."""
    sheet, slab = floor.sheet, floor.slab
    thickness = slab.drop_mm.thickness if slab.drop_mm else slab.thickness_mm
    depth = max([thickness, *(beam.depth for each in (line, joint) if (beam := section_on(floor, each)))])
    K_c = 0.0
    for storey, height in heights.items():
        column = member(_column(floor, joint.axis, height, depth))
        how = f"the column {storey}, {height:.0f} mm high and rigid within the {depth:.0f} mm of each floor"
        K_c += sheet.record(
            "stepped_column_stiffness", location, column.k_left if storey == "below" else column.k_right, how
        )
    c1, c2 = (floor.square_side(floor.support, each.axis) for each in (joint, line))
    C = sheet.calc("torsion_of_slab", location, c1=c1, D=thickness)
    if section_on(floor, joint):
        C = max(C, torsion_constant(floor, joint, location, c1))
    K_t = sum(sheet.calc("torsional_arm", location, C_torsion=C, c2=c2, l2=l2) for l2 in line.spans if l2)
    if beam_gain:
        K_t = sheet.calc("arms_with_beam", location, K_t=K_t, **beam_gain)
    return float(sheet.calc("equivalent_column", location, K_c=K_c, K_t=K_t))


def _column(floor: Floor, axis: Axis, height: float, depth: float) -> list[Segment]:
    """From the middle of the upper slab down to that of the lower, in mm. Every floor is taken to be like this one."""
    half, head, column = floor.slab.thickness_mm / 2, floor.slab.head_mm, floor.column
    shaft = _inertia(column, axis)
    flare = []
    for step in range(_STEPS_IN_A_HEAD if head else 0):
        t = (step + 0.5) / _STEPS_IN_A_HEAD
        flared = _inertia(floor.support, axis) ** 0.25 * (1 - t) + shaft**0.25 * t
        flare.append(Segment((head.depth if head else 0.0) / _STEPS_IN_A_HEAD, flared**4))
    clear = height - depth - sum(each.length for each in flare)
    return [Segment(depth - half, _RIGID * shaft), *flare, Segment(clear, shaft), Segment(half, _RIGID * shaft)]


def _inertia(support: Support, axis: Axis) -> float:
    along, across = size(support, axis), size(support, ACROSS[axis])
    return round_inertia(along) if support.circular else gross_inertia([(across, along)])
