"""A DXF file's entities. This is the only module that reads with ezdxf."""

import codecs
import io
import logging
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ezdxf.document import Drawing
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.path import from_hatch, make_path

from checker.readers.drawing.cad import lettering, shapes
from checker.readers.drawing.cad.entities import Block, CadFile, Entity, Fill, Leader
from checker.readers.drawing.cad.limits import (
    MAX_HATCH_POINTS,
    MAX_OBJECTS,
    MAX_VALUES,
    Tally,
    too_large,
    too_many_objects,
    too_many_values,
)
from checker.readers.drawing.cad.plain import Owner, take_plain
from checker.readers.drawing.cad.shapes import plane, xy

BINARY_START = b"AutoCAD Binary DXF"

_NOTHING_TO_READ = {"POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "XLINE", "RAY", "SHAPE", "SEQEND", "ARC_DIMENSION"}
_MADE_OF_PARTS = {"MLINE", "MULTILEADER", "MLEADER", "ACAD_TABLE", "ACAD_PROXY_ENTITY"}
_HEADER_BYTES = 200_000
_ROTATED, _ALIGNED = 0, 1
_LONGEST_FITTED = 500
"""Fitting a curve costs as the square of its points. With more than this, they are close enough to it."""
_ENDS_WHOLE = re.compile(rb"\bEOF[\s\x00\x1a]*\Z")

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def read(content: bytes) -> CadFile:
    if not _ENDS_WHOLE.search(content[-1000:]):
        raise ValueError("it is cut short")
    document, plain = _document(content)
    by_block: dict[str, list[Entity]] = defaultdict(list)
    for owner, entities in plain.items():
        by_block[owner.block or _layout_of(owner, document)] += entities
    file = CadFile(units=int(document.header.get("$INSUNITS", 0)))
    file.hidden = {
        layer.dxf.name.upper() for layer in document.layers if layer.is_off() or layer.is_frozen() or not layer.dxf.plot
    }
    tally = Tally()
    for layout in document.blocks:
        if layout.block is None:
            continue
        found = chain(by_block.pop(layout.name.upper(), ()), _entities(layout, file))
        block = Block(xy(layout.block.dxf.base_point), list(tally.of(found)))
        block.external = (layout.block.is_xref or layout.block.is_xref_overlay) and not block.entities
        if layout.is_modelspace:
            file.model = block
        elif layout.is_any_paperspace:
            file.apart.append(block)
        else:
            file.blocks[layout.name.upper()] = block
    if by_block:
        raise ValueError("a block was lost")
    return file


def _layout_of(owner: Owner, document: Drawing) -> str:
    model, paper = document.modelspace(), document.active_layout()
    on_paper = owner.handle == paper.layout_key or (owner.on_paper and owner.handle != model.layout_key)
    return str((paper if on_paper else model).block_record_name).upper()


def _counted(tags: Iterable[DXFTag]) -> Iterator[DXFTag]:
    count = 0
    for number, tag in enumerate(tags):
        if number > MAX_VALUES:
            raise too_many_values()
        if tag.code == 0 and (count := count + 1) > MAX_OBJECTS:
            raise too_many_objects()
        yield tag


def _document(content: bytes) -> tuple[Drawing, dict[Owner, list[Entity]]]:
    if content.startswith(BINARY_START):
        return Drawing.load(_counted(binary_tags_loader(content))), {}
    content = content.removeprefix(codecs.BOM_UTF8).lstrip()
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        header = io.StringIO(content[:_HEADER_BYTES].decode("latin-1"), newline=None)
        text = content.decode(dxf_stream_info(header).encoding, "replace")
    text, plain = take_plain(text.replace("\r\n", "\n").replace("\r", "\n"))
    if text.count("\n") > 2 * MAX_VALUES:
        raise too_many_values()
    # Not ezdxf's `recover`, which would guess at a damaged coordinate. Nor StringIO, which takes 4 bytes to a letter.
    return Drawing.read(io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")), plain


def _entities(source: Iterable[Any], file: CadFile) -> Iterator[Entity]:
    for entity in source:
        kind = entity.dxftype()
        if kind in _NOTHING_TO_READ or (entity.dxf.is_supported("invisible") and entity.dxf.invisible):
            continue
        if kind in _MADE_OF_PARTS and (parts := list(entity.virtual_entities())):
            yield from _entities(parts, file)
        elif (found := _entity(entity, kind, file)) is None:
            file.unread[kind] += 1
        else:
            yield from found


def _entity(entity: Any, kind: str, file: CadFile) -> Iterable[Entity] | None:
    dxf = entity.dxf
    if not dxf.is_supported("layer"):
        return None
    layer = dxf.layer
    if kind == "LINE":
        return [shapes.path(layer, (dxf.start, dxf.end))]
    seen = plane(dxf.extrusion if dxf.is_supported("extrusion") else None)
    match kind:
        case "LWPOLYLINE":
            points = entity.get_points("xybse")
            heads = shapes.tapers(layer, points, [point[3:] for point in points], seen)
            bulges, width = (
                [point[2] for point in points],
                dxf.const_width or min((p[3] for p in points[:-1]), default=0),
            )
            return chain(shapes.polyline(layer, points, bulges, entity.closed, width, seen), heads)
        case "POLYLINE" if entity.is_2d_polyline or entity.is_3d_polyline:
            bulges = [vertex.dxf.bulge for vertex in entity.vertices]
            return shapes.polyline(
                layer, list(entity.points()), bulges, entity.is_closed, dxf.default_start_width, seen
            )
        case "ARC":
            return [shapes.arc(layer, dxf.center, dxf.radius, dxf.start_angle, dxf.end_angle, seen)]
        case "CIRCLE":
            return [shapes.arc(layer, dxf.center, dxf.radius, 0, 0, seen)]
        case "ELLIPSE":
            return [shapes.ellipse(layer, dxf.center, dxf.major_axis, dxf.ratio, dxf.start_param, dxf.end_param, seen)]
        case "SPLINE":
            points = entity.fit_points if len(entity.fit_points) else entity.control_points
            is_long = max(len(entity.fit_points), len(entity.control_points)) > _LONGEST_FITTED
            return [shapes.path(layer, points if is_long else _flattened(make_path(entity)), curved=True)]
        case "SOLID" | "TRACE":
            return [shapes.solid(layer, [dxf.vtx0, dxf.vtx1, dxf.vtx2, dxf.get("vtx3", dxf.vtx2)], seen)]
        case "HATCH":
            if sum(map(_points_round, entity.paths)) > MAX_HATCH_POINTS:
                raise too_large(f"{MAX_HATCH_POINTS:,} points round one hatch")
            rings = tuple(shapes.path(layer, _flattened(ring), closed=True).points for ring in from_hatch(entity))
            lines = [(line.angle, line.dash_length_items) for line in (entity.pattern.lines if entity.pattern else ())]
            return [Fill(layer, rings, shapes.pattern(dxf.solid_fill, lines))]
        case "LEADER":
            return [Leader(layer, tuple(map(xy, entity.vertices)))]
        case "TEXT" | "ATTRIB":
            anchor = xy(dxf.align_point) if dxf.hasattr("align_point") else None
            align, size = (dxf.halign, dxf.valign), (dxf.height, dxf.width)
            return lettering.single_line(layer, dxf.text, xy(dxf.insert), anchor, align, size, dxf.rotation, seen)
        case "MTEXT":
            size, spacing = (dxf.char_height, dxf.get("width", 0.0)), dxf.line_spacing_factor
            at, degrees = xy(dxf.insert), entity.get_rotation()
            return lettering.paragraphs(layer, entity.text, at, dxf.attachment_point, *size, degrees, spacing)
        case "INSERT":
            array = (dxf.column_count, dxf.row_count), (dxf.column_spacing, dxf.row_spacing)
            placed = shapes.insert(layer, dxf.name, dxf.insert, dxf.rotation, (dxf.xscale, dxf.yscale), seen, *array)
            return [placed, *_entities((each for each in entity.attribs if not each.is_invisible), file)]
        case "DIMENSION" if entity.dimtype in (_ROTATED, _ALIGNED):
            degrees = dxf.angle if entity.dimtype == _ROTATED else None
            return [shapes.dimension(layer, dxf.defpoint2, dxf.defpoint3, degrees, _printed(entity))]
        case "DIMENSION":
            return []
    return None


def _flattened(path: Any) -> list[Any]:
    """In a fixed number of steps, since the drawing's units are not known yet."""
    return list(path.approximate(segments=6))


def _points_round(boundary: Any) -> int:
    """It is a polyline, or a list of edges of which some may be splines."""
    edges = getattr(boundary, "edges", ())
    return len(getattr(boundary, "vertices", ())) + sum(1 + len(getattr(edge, "control_points", ())) for edge in edges)


def _printed(dimension: Any) -> str:
    """The figure that a dimension shows, which CAD keeps in a block of its own."""
    for part in dimension.get_geometry_block() or ():
        if part.dxftype() in ("MTEXT", "TEXT"):
            return lettering.plain(lettering.unformatted(part.text if part.dxftype() == "MTEXT" else part.dxf.text))
    return lettering.plain(lettering.unformatted(dimension.dxf.text))
