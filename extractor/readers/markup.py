"""XML and HTML: parse safely, then hand each dialect to its reader."""

import re

from lxml import etree, html

from extractor.errors import Unreadable
from extractor.readers import limits
from extractor.readers.dialects import akoma_ntoso, clml, html5
from extractor.readers.lines import Document
from extractor.readers.provisions import read_provisions
from extractor.readers.webpage import read_webpage

_PUBLISHER_XML = re.compile(r"<(?:\w+:)?(Legislation|akomaNtoso)[\s>]")
_HTML = re.compile(r"<(?:html|body|div|p|article|section|h\d)[\s>]", re.I)


def parse_xml(content: bytes) -> etree._Element:
    """Parse UTF-8 XML with no entity expansion and no network."""
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    if b"<!ENTITY" in content:
        raise Unreadable("the XML declares entities, which lcx does not expand")
    try:
        return _within_limits(etree.fromstring(content, parser))
    except etree.XMLSyntaxError as error:
        raise Unreadable(f"corrupt XML ({error.msg})") from error


def read_markup(text: str) -> Document:
    """Read CLML, Akoma Ntoso, the publisher's HTML5 or any web page."""
    content = re.sub(r"^\s*<\?xml[^>]*>", "", text).encode()
    if dialect := _PUBLISHER_XML.search(text, 0, 5000):
        root = parse_xml(content)
        if dialect[1] == "akomaNtoso":
            return read_provisions(root, akoma_ntoso)
        if all(etree.QName(child).localname == "Metadata" for child in root):
            raise Unreadable("metadata only: the publisher holds this item's text as a PDF, which `lcx fetch` can get")
        return read_provisions(root, clml)
    if not _HTML.search(text):
        raise Unreadable("XML that is neither CLML nor Akoma Ntoso")
    parser = html.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    try:
        page = _within_limits(html.document_fromstring(content, parser))
    except etree.ParserError as error:
        raise Unreadable("empty: it holds no text") from error
    if page.find(".//section//span[@class='num']") is not None:
        return read_provisions(page, html5)
    return read_webpage(page)


def _within_limits(root: etree._Element) -> etree._Element:
    depth = 0
    for event, _ in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        limits.refuse_above(limits.NESTING, depth, "levels of nesting or more")
    return root
