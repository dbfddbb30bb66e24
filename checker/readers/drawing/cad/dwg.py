"""A DWG file's entities. This is the only module that knows ezdwg."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import ezdwg  # type: ignore[import-untyped, unused-ignore]

from checker.readers.drawing.cad import lettering, shapes
from checker.readers.drawing.cad.entities import Block, CadFile, Entity, Fill, Leader, Text
from checker.readers.drawing.cad.limits import MAX_OBJECTS, Tally, too_many_objects
from checker.readers.drawing.cad.shapes import plane, xy

_READ = (
    *("LINE", "LWPOLYLINE", "POLYLINE_2D", "POLYLINE_3D", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE"),
    *("HATCH", "LEADER", "TEXT", "ATTRIB", "MTEXT", "INSERT", "MINSERT", "DIMENSION"),
)
"""In the order in which they are read, which decides the order of some lists in a report."""
_NOTHING_TO_READ = ("POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "XLINE", "RAY", "SHAPE", "SEQEND", "VERTEX", "DIM_")
_FRAMES = ("BLOCK", "ENDBLK", "ARC_DIMENSION", "ACAD_TABLE")
_PAPER, _MODEL = 1, 2
_BYTES_TO_A_BYTE, _BYTES_TO_AN_OBJECT = 20, 4_500
"""Of memory: to open a file, and then to read it."""


def read(content: bytes) -> CadFile:
    """ezdwg opens a file by name, and remembers it by name."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "drawing.dwg")
        path.write_bytes(content)
        try:
            return _Reader(str(path)).file
        finally:
            ezdwg.clear_decode_caches()


class _Reader:
    def __init__(self, path: str) -> None:
        _require_memory(_BYTES_TO_A_BYTE * Path(path).stat().st_size)
        self.document = document = ezdwg.read(path)
        headers = ezdwg.raw.list_object_headers_with_type(path)
        if len(headers) > MAX_OBJECTS:
            raise too_many_objects()
        _require_memory(_BYTES_TO_AN_OBJECT * len(headers))
        _refuse_damage(ezdwg.raw.read_object_records_by_type(path, sorted({h[3] for h in headers if h[5] == "E"})))
        self.file = file = CadFile(units=document.insunits or 0)
        self.layers = dict(ezdwg.raw.decode_layer_names(path))
        file.hidden = {
            self.layers.get(handle, "").upper()
            for handle, frozen, off, _, _, plot, _ in ezdwg.raw.decode_layer_states(path)
            if frozen or off or not plot
        }
        self.paper = Block()
        file.apart.append(self.paper)
        # Only this list numbers the blocks that have no name of their own, as their inserts do.
        names = dict(ezdwg.raw.decode_block_header_names(path))
        self.blocks = {
            header["handle"]: self._block(names.get(header["handle"], header["name"]).upper(), header)
            for header in ezdwg.raw.decode_write_blocks(path)
        }
        entities = list(document.entities().query(_READ))
        tally = Tally()
        # A dimension's figure is in its block, so the dimensions come last.
        for entity in sorted(entities, key=lambda each: each.dxftype == "DIMENSION"):
            if not entity.dxf.get("invisible"):
                self._owner(entity.handle).entities += tally.of(self._entity(entity.dxftype, entity.dxf))
        decoded = {entity.handle for entity in entities}
        for handle, _, _, _, kind, group in headers:
            if group == "E" and handle not in decoded and not kind.startswith(_NOTHING_TO_READ + _FRAMES):
                file.unread[kind] += 1

    def _block(self, name: str, header: Mapping[str, Any]) -> Block:
        if name == "*MODEL_SPACE":
            return self.file.model
        block = Block(xy(header["base_point"]), external=any("xref" in loss for loss in header["losses"]))
        # The block that draws a table is read, but not the table that places it.
        if name.startswith(("*PAPER_SPACE", "*T")):
            self.file.apart.append(block)
        self.file.blocks[name] = block
        return block

    def _owner(self, handle: int) -> Block:
        """An attribute belongs to its insert, and so to the insert's owner."""
        for _ in range(2):
            mode, owner = self.document.entity_placement(handle) or (_MODEL, None)
            if mode == _PAPER:
                return self.paper
            if mode == _MODEL or owner is None:
                break
            if owner in self.blocks:
                return self.blocks[owner]
            handle = owner
        return self.file.model

    def _entity(self, kind: str, dxf: Mapping[str, Any]) -> Iterable[Entity]:
        layer, seen = self.layers.get(dxf.get("layer_handle"), "0"), plane(dxf.get("extrusion"))
        match kind:
            case "LINE":
                return [shapes.path(layer, (dxf["start"], dxf["end"]))]
            case "LWPOLYLINE" | "POLYLINE_2D" | "POLYLINE_3D":
                points, widths = dxf["points"], dxf.get("widths") or ()
                width = dxf.get("const_width") or min((start for start, _ in widths[:-1]), default=0.0)
                heads = shapes.tapers(layer, points, widths, seen)
                return chain(shapes.polyline(layer, points, dxf.get("bulges") or (), dxf["closed"], width, seen), heads)
            case "ARC" | "CIRCLE":
                angles = dxf.get("start_angle", 0.0), dxf.get("end_angle", 0.0)
                return [shapes.arc(layer, dxf["center"], dxf["radius"], *angles, seen)]
            case "ELLIPSE":
                shape = dxf["center"], dxf["major_axis"], dxf["axis_ratio"], dxf["start_angle"], dxf["end_angle"]
                return [shapes.ellipse(layer, *shape, seen)]
            case "SPLINE":
                return [shapes.path(layer, dxf["points"], curved=True)]
            case "SOLID" | "TRACE":
                return [shapes.solid(layer, dxf["points"], seen)]
            case "HATCH":
                rings = tuple(shapes.path(layer, ring["points"], closed=True).points for ring in dxf["paths"])
                return [Fill(layer, rings, _pattern(dxf)).moved(seen, layer)]
            case "LEADER":
                return [Leader(layer, tuple(map(xy, dxf["points"])))]
            case "INSERT" | "MINSERT":
                counts = dxf.get("column_count", 1), dxf.get("row_count", 1)
                spacing = dxf.get("column_spacing", 0.0), dxf.get("row_spacing", 0.0)
                placing = dxf["insert"], dxf["rotation"], (dxf["xscale"], dxf["yscale"])
                return [shapes.insert(layer, dxf.get("name") or "", *placing, seen, counts, spacing)]
            case "DIMENSION":
                return self._dimension(layer, dxf)
            case "MTEXT":
                size, pitch = (dxf["char_height"], dxf["rect_width"]), dxf.get("line_spacing_factor") or 1.0
                words, at = dxf.get("raw_text") or dxf["text"], xy(dxf["insert"])
                return lettering.paragraphs(layer, words, at, dxf["attachment_point"], *size, dxf["rotation"], pitch)
        if dxf.get("attribute_flags", 0) & 1:
            return []
        anchor = xy(dxf["align_point"]) if dxf.get("align_point") else None
        align, size = (dxf["halign"], dxf["valign"]), (dxf["height"], dxf["width"])
        return lettering.single_line(layer, dxf["text"], xy(dxf["insert"]), anchor, align, size, dxf["rotation"], seen)

    def _dimension(self, layer: str, dxf: Mapping[str, Any]) -> Iterator[Entity]:
        if dxf["dimtype"] in ("LINEAR", "ALIGNED"):
            parts = self.blocks.get(dxf.get("anonymous_block_handle"), Block()).entities
            words = " ".join(part.words for part in parts if isinstance(part, Text))
            words = words or lettering.plain(lettering.unformatted(dxf.get("text") or ""))
            degrees = dxf["angle"] if dxf["dimtype"] == "LINEAR" else None
            yield shapes.dimension(layer, dxf["defpoint2"], dxf["defpoint3"], degrees, words)


def _require_memory(size: int) -> None:
    """ezdwg ends the process if it is refused memory. Asking for it first, and not using it, raises MemoryError."""
    bytes(size)


def _refuse_damage(records: Sequence[Sequence[Any]]) -> None:
    """Each entity ends in a checksum, which ezdwg does not test. If most fail, it is their layout that differs."""
    table = list(range(256))
    for _ in range(8):
        table = [value >> 1 ^ 0xA001 * (value & 1) for value in table]
    failed = 0
    for record in records:
        checksum = 0xC0C1
        for byte in record[4]:
            checksum = checksum >> 8 ^ table[(checksum ^ byte) & 0xFF]
        failed += bool(checksum)
    if 0 < failed < 0.9 * len(records):
        raise ValueError("an entity does not match its checksum")


def _pattern(hatch: Mapping[str, Any]) -> str:
    """The name is not always read, but the lines are."""
    lines = [(line["angle"], line["dashes"]) for line in hatch.get("pattern_lines") or ()]
    return shapes.pattern(hatch["solid_fill"], lines)
