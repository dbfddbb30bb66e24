"""A panel's moments between its design sections. The tables give no curve, so each is a parabola through them."""

from math import sqrt

from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Direction, Edge, Panel
from checker.engine.notation import number
from checker.mechanics.strips import LoadedSpan, SpanLoad


def parabola(l: float, M_left: float, M_mid: float, M_right: float) -> tuple[LoadedSpan, float]:
    """The curve with these hogging moments at its ends and this peak, and where the peak is, in mm."""
    to_left, to_right = sqrt(M_mid + M_left), sqrt(M_mid + M_right)
    peak = l * to_left / (to_left + to_right) if to_left + to_right else l / 2
    return LoadedSpan(l / 1000, SpanLoad(2 * ((to_left + to_right) / (l / 1000)) ** 2), -M_left, -M_right), peak


def _greatest_within(x: float, l: float, M_near: float, M_mid: float, M_far: float) -> float:
    """Of that curve, in the first `x` mm. Hogging is negative."""
    to_near = sqrt(M_mid + M_near)
    gone = (to_near + sqrt(M_mid + M_far)) * x / l
    return gone * (2 * to_near - gone) - M_near if gone < to_near else M_mid


def _relief(actions: PanelActions, direction: Direction, edge: Edge) -> tuple[float, float]:
    """At this edge, and at the far one."""
    near, far, moments, relief = edge.location, direction.opposite(edge).location, actions.moments, actions.relief
    return min(moments[near], relief.get(near, 0.0)), min(moments[far], relief.get(far, 0.0))


def sagging_curve(actions: PanelActions, direction: Direction, edge: Edge, from_face: float) -> float:
    """On the parabola through the design moments, whichever method found them."""
    near, far = _relief(actions, direction, edge)
    curve, _ = parabola(direction.l, near, actions.moments[direction.mid], far)
    return curve.moment(min(edge.to_face + from_face, direction.l) / 1000)


def sagging_at(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, from_face: float
) -> tuple[float, str]:
    """The greatest sagging between an edge and this point, and how it was found."""
    near, far = _relief(actions, direction, edge)
    M_mid, plate = actions.moments[direction.mid], actions.plate
    if plate:
        # Only the table's part is a parabola, with whatever the floor or the engineer has added.
        M_mid = max(0.0, M_mid - plate.mid_span[direction.mid] + plate.from_table[direction.mid])
    M = max(0.0, _greatest_within(edge.to_face + from_face, direction.l, near, M_mid, far))
    how = _how(edge, from_face, near, M_mid, far) if panel.sheet.shown else ""
    if plate is None:
        return M, how
    more = plate.sagging(direction, edge, from_face)
    if not actions.elastic:
        return M + more, f"{how}; plus {number(more)} kNm/m, which is the plate's part as far as that point"
    found = more, f"the plate's greatest moment within {from_face:.0f} mm of the face"
    if plain := actions.plain:
        M_mid = max(0.0, min(M_mid, actions.moments[direction.mid] - plain.moments[direction.mid]))
        if plain.moments[direction.mid] and edge.location in plain.moments:
            found = max(found, sagging_at(panel, plain, direction, edge, from_face))
    return found[0] + M_mid, found[1] + _raised(M_mid)


def _raised(M: float) -> str:
    return f", plus the rise of {number(M)} kNm/m at mid-span" if M > 1e-6 else ""


def hogging_at(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, from_face: float
) -> tuple[float, str]:
    if not (actions.plate and actions.elastic):
        return _hogging_curve(panel, actions, direction, edge, from_face)
    found = actions.plate.hogging(direction, edge, from_face, actions.moments[edge.location])
    if edge.location in actions.least_sagging and direction.supported_ends == 2:
        # The plate knows nothing of a larger neighbour, whose hogging reaches as far in as it would in a plain panel.
        return max(found, _hogging_curve(panel, actions, direction, edge, from_face))
    return found


def _hogging_curve(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, from_face: float
) -> tuple[float, str]:
    near, far = actions.moments[edge.location], actions.moments[direction.opposite(edge).location]
    M_mid, x, l = (
        actions.least_sagging.get(edge.location, actions.moments[direction.mid]),
        edge.to_face + from_face,
        direction.l,
    )
    one_way = actions.one_way and direction is panel.short
    if M_mid >= 0 and not one_way:
        M = max(0.0, -_greatest_within(x, l, near, M_mid, far))
    else:
        w = panel.loads.total if one_way else 8 * max(0.0, M_mid + (near + far) / 2) / (l / 1000) ** 2
        curve = LoadedSpan(l / 1000, SpanLoad(w), -near, -far)
        # Beyond the peak, the hogging is that of the far edge.
        M, M_mid = max(0.0, -curve.moment(x / 1000)) if curve.shear(x / 1000) > 0 else 0.0, curve.peak()
    return M, _how(edge, from_face, near, M_mid, far) if M and panel.sheet.shown else ""


def _how(edge: Edge, from_face: float, near: float, M_mid: float, far: float) -> str:
    return (
        f"{from_face:.0f} mm from the face and {edge.to_face + from_face:.0f} mm along the span, on the parabola with "
        f"hogging of {number(near)} and {number(far)} kNm/m at its ends and a peak of {number(M_mid)} kNm/m"
    )
