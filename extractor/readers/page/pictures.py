"""Makes a picture of a page fit for OCR."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

from extractor.readers import limits
from extractor.readers.page.sheet import Box

HEIGHT = 3000  # pixels to a page: about 300 dpi, where Tesseract reads best
_SHORTEST_RULE = 90  # pixels: longer than any dash or stem
_THICKEST_RULE = 5


def flattened(frame: Image.Image) -> Image.Image:
    """The picture in grey on white, about as wide as a page."""
    limits.refuse_above(limits.PAGE_PIXELS, frame.width * frame.height, "pixels to a page")
    upright = ImageOps.exif_transpose(frame).convert("RGBA")
    page = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("L")
    scale = min(HEIGHT * 0.7 / max(min(page.size), page.width / 1.42), HEIGHT * 8 / max(page.size))
    if 0.7 < scale < 1.3:
        return page
    return page.resize((round(page.width * scale), round(page.height * scale)), Image.Resampling.LANCZOS)


def without_specks(page: Image.Image) -> Image.Image:
    """Blank whatever has no other ink near it. The letters are left alone: smoothing them turns "e" into "c"."""
    ink = page.filter(ImageFilter.MedianFilter(3)).point(lambda grey: 255 * (grey < 160))
    near_ink = ink.filter(ImageFilter.BoxBlur(16)).point(lambda share: 255 * (share > 13))
    return Image.composite(page, Image.new("L", page.size, int(np.median(np.asarray(page)))), near_ink)


def straightened(page: Image.Image) -> Image.Image:
    """Turn the page to the angle at which its rows of ink are sharpest."""
    ink = ImageOps.invert(page.reduce(4))

    def sharpness(angle: float) -> float:
        rows = np.asarray(ink.rotate(angle, Image.Resampling.BILINEAR), dtype=float).sum(axis=1)
        return float(np.square(np.diff(rows)).sum())

    rough = max((step / 2 for step in range(-16, 17)), key=sharpness)
    angle = max((rough + step / 10 for step in range(-4, 5)), key=sharpness)
    return page.rotate(angle, Image.Resampling.BICUBIC, fillcolor=255) if abs(angle) > 0.05 else page


def without_rules(page: Image.Image) -> tuple[Image.Image, list[Box], bool]:
    """The page without its long straight lines, where they were, and whether any words went that one struck out."""
    pixels = np.array(page)
    dark = pixels < 128
    level, upright = _long_runs(dark), _long_runs(dark.T)
    for top, bottom, x in upright:
        pixels[top:bottom, max(x - 1, 0) : x + 2] = 255
    struck, dark = False, pixels < 128
    for left, right, y in level:
        top, bottom = _ink_around(dark[:, left:right], y)
        strikes = min(y - top, bottom - y) > _THICKEST_RULE
        pixels[slice(top, bottom + 1) if strikes else slice(max(y - 1, 0), y + 2), left:right] = 255
        struck |= strikes
    boxes = [Box(left, y, right, y) for left, right, y in level] + [Box(x, top, x, end) for top, end, x in upright]
    return Image.fromarray(pixels), boxes, struck


def _ink_around(strip: NDArray[np.bool_], y: int) -> tuple[int, int]:
    """The band of print that a row of pixels is in, if there is much ink on both sides of it. An underline has not."""
    near = strip[max(y - _THICKEST_RULE, 0) : y + _THICKEST_RULE + 1].mean(axis=1)
    if min(near[0], near[-1]) < 0.12:
        return y, y
    blank = np.flatnonzero(~strip.any(axis=1))
    return int(max(blank[blank < y], default=0)), int(min(blank[blank > y], default=len(strip)))


def _long_runs(dark: NDArray[np.bool_]) -> list[tuple[int, int, int]]:
    edges = np.diff(np.pad(dark, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    (rows, starts), (_, ends) = np.nonzero(edges == 1), np.nonzero(edges == -1)
    long = ends - starts > _SHORTEST_RULE
    return list(zip(starts[long].tolist(), ends[long].tolist(), rows[long].tolist(), strict=True))


def gutter(page: Image.Image) -> tuple[int, int] | None:
    """Where blank paper runs down the middle of most of a page, and the height at which it starts."""
    dark = np.asarray(page.reduce(4)) < 190
    inked = np.flatnonzero(dark.any(axis=1))
    if len(inked) < 100:
        return None
    first, last = inked[0], inked[-1] - (inked[-1] - inked[0]) // 15  # a page number may stand in the gutter
    width, best = dark.shape[1], None
    for x in range(int(0.4 * width), int(0.6 * width)):
        crossed = np.flatnonzero(dark[first:last, x - 3 : x + 3].any(axis=1))
        top = first + (crossed[-1] + 2 if len(crossed) else -1)
        if top < first + 0.4 * (last - first) and dark[top:last, x:].any() and (best is None or top < best[1]):
            best = (x, int(top))
    return best and (best[0] * 4, max(best[1], 0) * 4)
