"""All that a PDF page paints, in the order of painting. pdfplumber's own objects keep neither order nor opacity."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import apply_matrix_pt
from pdfplumber.page import Page

from extractor.readers import limits
from extractor.readers.characters import in_symbol_font
from extractor.readers.page.sheet import Box

_INVISIBLE_MODES = (3, 7)
_SYMBOL_WIDTH = 0.55  # of the type's size, where the file gives none


class Glyph(NamedTuple):
    """One character at the start of its baseline. `angle` is anticlockwise, and `shade` runs from black to white."""

    text: str
    x: float
    y: float
    width: float
    size: float
    angle: int
    shade: float
    opacity: float
    order: int


class Shape(NamedTuple):
    """A filled area, a stroke or a picture. Only an `opaque` one hides what was painted before it."""

    box: Box
    shade: float
    opaque: bool
    order: int


@dataclass(slots=True)
class Ink:
    """One page, measured from its top left corner."""

    width: float
    height: float
    glyphs: list[Glyph] = field(default_factory=list)
    fills: list[Shape] = field(default_factory=list)
    strokes: list[Box] = field(default_factory=list)
    pictures: list[Shape] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # what was typed or drawn on the page afterwards


@dataclass(frozen=True, slots=True)
class _State:
    clip: Box
    opacity: float = 1
    blends: bool = False
    shown: bool = True


def ink_of(page: Page, characters: int) -> Ink:
    """What a page paints. `characters` were on the pages before it."""
    pen = _Pen(page, characters)
    _Interpreter(page.pdf.rsrcmgr, pen).process_page(page.page_obj)
    return pen.ink


def _shade(colour: Any) -> float:
    parts = list(colour) if isinstance(colour, tuple | list) else [colour]
    if not all(isinstance(part, int | float) for part in parts):
        return 0.0
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    return float(0.3 * parts[0] + 0.59 * parts[1] + 0.11 * parts[2] if len(parts) == 3 else parts[0] if parts else 0)


def _common(one: Box, other: Box) -> Box:
    return Box(
        max(one.left, other.left), max(one.top, other.top), min(one.right, other.right), min(one.bottom, other.bottom)
    )


class _Pen(PDFTextDevice):
    def __init__(self, page: Page, characters: int) -> None:
        super().__init__(page.pdf.rsrcmgr)
        self.ink = Ink(float(page.width), float(page.height))
        self.states = [_State(Box(0, 0, self.ink.width, self.ink.height))]
        self.hidden_layers = _hidden_layers(page)
        self._before, self._painted, self._mode = characters, 0, 0
        self._figures: list[tuple[int, Any]] = []

    def box(self, points: Sequence[Any]) -> Box:
        xs, ys = zip(*(apply_matrix_pt(self.ctm or (1, 0, 0, 1, 0, 0), point) for point in points), strict=True)
        return Box(min(xs), self.ink.height - max(ys), max(xs), self.ink.height - min(ys))

    def change(self, **changes: Any) -> None:
        self.states[-1] = replace(self.states[-1], **changes)

    def begin_page(self, page: Any, ctm: Any) -> None:
        self.ctm = self._page_ctm = ctm
        self.change(clip=self.box([page.cropbox[:2], page.cropbox[2:]]))

    def end_page(self, page: Any) -> None:
        self.ctm = self._page_ctm
        for annotation in map(dict_value, resolve1(page.annots) or ()):
            self._annotate(annotation)

    def _annotate(self, annotation: dict[str, Any]) -> None:
        kind = literal_name(annotation.get("Subtype"))
        corners = [resolve1(its) for its in resolve1(annotation.get("QuadPoints") or annotation.get("Rect")) or ()]
        points = list(zip(corners[::2], corners[1::2], strict=False))
        boxes = [self.box(points[at : at + 4]) for at in range(0, len(points), 4)]
        if kind in ("StrikeOut", "Redact") or (kind == "Square" and annotation.get("IC") and not annotation.get("CA")):
            self.ink.fills += [Shape(box, 1, True, self._painted + 1) for box in boxes]
        elif kind in ("FreeText", "Caret", "Ink", "Line", "Stamp", "Widget"):
            words = resolve1(annotation.get("Contents") or annotation.get("V"))
            typed = (
                words.decode("utf-16" if words[:1] == b"\xfe" else "cp1252", "replace") if type(words) is bytes else ""
            )
            self.ink.remarks += [typed] * bool(typed or kind != "Widget")

    def begin_figure(self, name: str, bbox: Any, matrix: Any) -> None:
        self._figures.append((len(self.states), self.ctm))
        self.states.append(self.states[-1])

    def end_figure(self, name: str) -> None:
        depth, self.ctm = self._figures.pop()
        del self.states[depth:]

    def _shape(self, box: Box, shade: float, solid: bool) -> Shape:
        state = self.states[-1]
        self._painted += 1
        opaque = solid and state.opacity > 0.9 and not state.blends
        return Shape(_common(box, state.clip), 1 - (1 - shade) * state.opacity, opaque, self._painted)

    def render_image(self, name: str, stream: Any) -> None:
        solid = not any(map(stream.get, ("SMask", "Mask", "ImageMask", "IM")))
        self.ink.pictures.append(self._shape(self.box([(0, 0), (1, 0), (0, 1), (1, 1)]), 0.5, solid))

    def paint_path(self, state: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        parts: list[list[Any]] = []
        for operator, *figures in path if self.states[-1].shown else ():
            parts += [[]] * (operator == "m" or not parts)
            parts[-1].append(figures[-2:] or parts[-1][0])
        for points in parts:
            box = self.box(points)
            if fill:
                # A frame is painted as one box inside another, and leaves the middle as it was.
                self.ink.fills.append(self._shape(box, _shade(state.ncolor), len(parts) == 1 or not evenodd))
            if stroke and _shade(state.scolor) < 0.95:
                self.ink.strokes += map(self.box, pairwise(points))

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        self._mode = textstate.render
        self._painted += 1
        super().render_string(textstate, seq, ncs, graphicstate)
        limits.refuse_above(limits.CHARACTERS, self._before + len(self.ink.glyphs), "characters or more")

    def render_char(
        self, matrix: Any, font: Any, size: float, scaling: float, rise: float, cid: int, ncs: Any, state: Any
    ) -> float:
        text, share = _character(font, cid)
        advance, (a, b, c, d, e, f) = share * size * scaling, matrix
        x, y, now = e + c * rise, self.ink.height - f - d * rise, self.states[-1]
        shows = now.shown and self._mode not in _INVISIBLE_MODES
        clip, tall = now.clip, abs(size) * math.hypot(c, d)
        inside = clip.left - tall <= x <= clip.right + tall and clip.top - tall <= y <= clip.bottom + tall
        angle = round(math.degrees(math.atan2(b * size, a * size))) % 360 if b or a * size < 0 else 0
        shade = _shade(state.scolor if self._mode == 1 else state.ncolor)
        opacity = now.opacity * (shows and inside)
        self.ink.glyphs.append(
            Glyph(text, x, y, abs(advance) * math.hypot(a, b), tall, angle, shade, opacity, self._painted)
        )
        return float(advance)


def _character(font: Any, cid: int) -> tuple[str, float]:
    """A character and its width. Symbol has an encoding of its own, which a file need not state."""
    if font.fontname == "Symbol" and not font.is_multibyte() and not font.unicode_map:
        text = in_symbol_font(chr(cid))
        return text, font.widths.get(text, 0) / 1000 or font.char_width(cid) or _SYMBOL_WIDTH
    try:
        return font.to_unichr(cid), font.char_width(cid)
    except PDFUnicodeNotDefined:
        return "\ufffd", font.char_width(cid)


def _hidden_layers(page: Page) -> set[int]:
    layers = dict_value(page.pdf.doc.catalog.get("OCProperties", {}))
    return {getattr(its, "objid", 0) for its in resolve1(dict_value(layers.get("D", {})).get("OFF")) or ()}


class _Interpreter(PDFPageInterpreter):
    """Also follows opacity, clipping and layers, which pdfminer passes over."""

    device: _Pen

    def do_q(self) -> None:
        super().do_q()
        self.device.states.append(self.device.states[-1])

    def do_Q(self) -> None:
        if self.gstack:
            self.device.states.pop()
        super().do_Q()

    def do_gs(self, name: Any) -> None:
        settings = dict_value(self._resource("ExtGState", name) or {})
        if "ca" in settings:
            self.device.change(opacity=float(resolve1(settings["ca"])))
        if "BM" in settings:
            self.device.change(blends=literal_name(resolve1(settings["BM"])) not in ("Normal", "Compatible"))

    def do_W(self) -> None:
        if points := [segment[-2:] for segment in self.curpath if len(segment) > 2]:
            self.device.change(clip=_common(self.device.states[-1].clip, self.device.box(points)))

    def do_W_a(self) -> None:
        self.do_W()

    def init_state(self, ctm: Any) -> None:
        super().init_state(ctm)
        self._shown: list[bool] = []

    def do_BMC(self, tag: Any) -> None:
        self._shown.append(self.device.states[-1].shown)

    def do_BDC(self, tag: Any, props: Any) -> None:
        self.do_BMC(tag)
        if (
            literal_name(tag) == "OC"
            and getattr(self._resource("Properties", props), "objid", -1) in self.device.hidden_layers
        ):
            self.device.change(shown=False)

    def do_EMC(self) -> None:
        if self._shown and (shown := self._shown.pop()) != self.device.states[-1].shown:
            self.device.change(shown=shown)

    def _resource(self, kind: str, name: Any) -> Any:
        return dict_value(dict_value(self.resources or {}).get(kind, {})).get(literal_name(name))
