"""Inserts and deletes rows as Excel would: everything that points at a row, or sits on one, goes with it."""

import re
from collections.abc import Iterator, Mapping, Sequence

from lxml import etree

from extractor.xlsx.package import MAIN, Element, Package, child
from extractor.xlsx.references import BROKEN, LAST_ROW, Shift, filled_down, shifted
from extractor.xlsx.sheet import SavedSheet, place_of

_FORMULAS = frozenset("f formula formula1 formula2 calculatedColumnFormula totalsRowFormula definedName".split())
_RULES = frozenset({"conditionalFormatting", "dataValidation"})
_LISTS = frozenset("hyperlinks mergeCells dataValidations conditionalFormattings ignoredErrors protectedRanges".split())
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")
_SHAPE = re.compile(rb"<(\w+):shape\b.*?</\1:shape>", re.S)


def move_rows(package: Package, sheets: Sequence[SavedSheet], shifts: Mapping[str, Shift]) -> list[str]:
    """Rewrite every reference for some shifts, by sheet name in lower case. Give the places whose references broke."""
    broken: list[str] = []
    for sheet in sheets:
        shift = shifts.get(sheet.name.casefold())
        for formula in sheet.data.iter(f"{MAIN}f"):
            at = formula.getparent().get("r", "A1")  # type: ignore[union-attr]
            stays = not shift or shift.row(place_of(at)[0])
            broken += [f"the formula in {sheet.name}!{at}"] * (_rewrite(formula, sheet.name, shifts) and bool(stays))
            if shift and "ref" in formula.attrib:
                formula.set("ref", _ranges(formula.get("ref", ""), shift) or at)
        for feature in [its for its in sheet.tree if its is not sheet.data]:
            broken += _move_features(feature, sheet.name, shifts)
        for table in sheet.tables():
            broken += _move_features(table, sheet.name, shifts)
        if shift:
            _move_notes(sheet, shift)
            _move_drawings(sheet, shift)
    for part in package.parts:
        if re.search(r"(?:charts/chart|pivotCacheDefinition)[^/]*\.xml$", part):
            broken += ["a chart or pivot table"] * bool(_move_features(package.tree(part), "", shifts))
    for name in package.tree(package.book).iter(f"{MAIN}definedName"):
        broken += [f"the name {name.get('name')}"] * _rewrite(name, "", shifts)
    return list(dict.fromkeys(broken))


def recalculate(package: Package, sheets: Sequence[SavedSheet]) -> None:
    """Forget every formula's last result, so that no program shows a stale one."""
    package.drop("calcChain")
    child(package.tree(package.book), "calcPr", _BEFORE_CALCULATION).set("fullCalcOnLoad", "1")
    for formula in (its for sheet in sheets for its in sheet.data.iter(f"{MAIN}f")):
        if (result := formula.getnext()) is not None and result.tag == f"{MAIN}v":
            cell = formula.getparent()
            assert cell is not None
            cell.remove(result)
            cell.attrib.pop("t", "")


def _name(element: Element) -> str:
    return etree.QName(element).localname if isinstance(element.tag, str) else ""


def _rewrite(formula: Element, home: str, shifts: Mapping[str, Shift]) -> bool:
    """Shift a formula, and say whether that broke it."""
    was = formula.text or ""
    formula.text = shifted(was, home, shifts) or None
    return (formula.text or "").count(BROKEN) > was.count(BROKEN)


def _ranges(listed: str, shift: Shift) -> str:
    moved = (shifted(its, "", {"": shift}) for its in listed.split())
    return " ".join(its for its in moved if BROKEN not in its)


def _move_features(root: Element, home: str, shifts: Mapping[str, Shift]) -> list[str]:
    """Filters, drop-downs, conditional formats, links, merges, tables and charts."""
    broken, shift = [], shifts.get(home.casefold())
    ruled: set[Element] = set()
    for element in list(root.iter()):
        name, its_shift = _name(element), shifts.get(element.get("sheet", "").casefold(), shift)
        if name in _RULES and shift:
            ruled |= set(_move_rule(element, home, shifts))
        elif name in _FORMULAS and element not in ruled:
            broken += [f"a rule or table on {home}"] * _rewrite(element, home, shifts)
        elif name == "brk" and shift and _name(element.getparent()) == "rowBreaks":  # type: ignore[arg-type]
            element.set("id", str(shift.row(int(element.get("id", 1))) or element.get("id")))
        elif its_shift and name not in ("selection", "dimension"):
            for key in {"ref", "sqref"} & set(element.keys()):
                _set_or_drop(element, key, _ranges(element.get(key, ""), its_shift))
        if "location" in element.attrib and name == "hyperlink":
            element.set("location", shifted(element.get("location", ""), home, shifts))
    for listing in [its for its in root.iter() if _name(its) in _LISTS]:
        if "count" in listing.attrib:
            listing.set("count", str(len(listing)))
        if not len(listing):
            _remove(listing)
    return broken


def _set_or_drop(element: Element, key: str, ranges: str) -> None:
    if ranges:
        element.set(key, ranges)
    else:
        _remove(element)


def _remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def _move_rule(rule: Element, home: str, shifts: Mapping[str, Shift]) -> Iterator[Element]:
    """A rule's formulas are written for its first cell, which may go, or have a new row put above it."""
    shift = shifts[home.casefold()]
    inner = next((its for its in rule if _name(its) == "sqref"), None)
    was = rule.get("sqref", "") if inner is None else inner.text or ""
    now = _ranges(was, shift)
    top = min(place_of(its)[0] for its in was.split() or ["A1"])
    stays = next(row for row in range(top, LAST_ROW + 2) if shift.row(row))
    for formula in (its for its in rule.iter() if _name(its) in _FORMULAS and its.text):
        moved = shifted(filled_down(formula.text or "", stays - top), home, shifts)
        formula.text = filled_down(
            moved, min(place_of(its)[0] for its in now.split() or ["A1"]) - (shift.row(stays) or 0)
        )
        yield formula
    if inner is not None and now:
        inner.text = now
    else:
        _set_or_drop(rule, "sqref", now)


def _move_notes(sheet: SavedSheet, shift: Shift) -> None:
    package = sheet.package
    for part in (*package.related(sheet.part, "comments"), *package.related(sheet.part, "threadedComment")):
        for note in [its for its in package.tree(part).iter() if "ref" in its.attrib]:
            _set_or_drop(note, "ref", _ranges(note.get("ref", ""), shift))

    def box(shape: re.Match[bytes]) -> bytes:
        """The box that shows a note is in a part that need not be well-formed XML."""
        found = re.search(rb"(<\w+:Row>)(\d+)", shape[0])
        row = shift.row(int(found[2]) + 1) if found else None
        if not found or row is None:
            return b"" if found else shape[0]
        by = row - 1 - int(found[2])

        def anchor(numbers: re.Match[bytes]) -> bytes:
            moved = (max(0, int(its) + by * (at in (2, 6))) for at, its in enumerate(numbers[2].split(b",")))
            return numbers[1] + ", ".join(map(str, moved)).encode()

        return re.sub(rb"(<\w+:Anchor>)([\d,\s]+)", anchor, shape[0].replace(found[0], found[1] + b"%d" % (row - 1)))

    for part in package.related(sheet.part, "vmlDrawing"):
        package.parts[part] = _SHAPE.sub(box, package.parts.get(part, b""))


def _move_drawings(sheet: SavedSheet, shift: Shift) -> None:
    """A picture or a chart goes with its top row, and keeps its size."""
    for anchor in (its for part in sheet.package.related(sheet.part, "drawing") for its in sheet.package.tree(part)):
        rows = [its for corner in anchor for its in corner if _name(its) == "row" and its.text]
        tops = range(int(rows[0].text or 0) + 1, LAST_ROW + 2) if rows else range(0)
        by = next((new - old for old in tops if (new := shift.row(old))), 0)
        for row in rows:
            row.text = str(max(0, int(row.text or 0) + by))
