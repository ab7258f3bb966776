"""Forms of words that mark out the parts of a statutory instrument."""

import re

OPERATIVE = re.compile(
    r"\b(?:shall|must|should|will|may|means?|includes|(?:is|are) (?:to|required|hereby|revoked))\b"
    r"|\d ?(?:mm|m|s|metres?|millimetres?|seconds?|minutes?|degrees|yards|feet|mph|km/h|miles)\b"
)
NUMBER_LINE = re.compile(
    r"(?:S\. ?[RI]\. ?)?(?P<year>(?:19|20)\d\d),? No\.? ?(?P<number>\d+)(?: \([A-Z. ]+\d+\))?\W{0,2}"
    r"|S\. ?I\. ?No\.? ?(?P<irish>\d+)(?: of |/)(?P<of>\d{4})(?:\W{0,2}|\W{1,3}[A-Z].*)",
    re.I,
)
# Up to the year that ends an instrument's title, as in "... Order (Northern Ireland) 2010" or "... ORDER, 1995".
TITLE_END = r"\b(?i:Order|Regulations|Rules)(?: ?\((?i:Northern Ireland|N\.I\.|No\. ?\d+)\))?,? (?:19|20)\d\d"
CITED_AS = re.compile(
    r"(?:(?:may|shall|is to|must) be (?:cited|known|referred to)(?: for all purposes)? as|(?:This Order"
    r"|title of this Order) is)"
    rf" [“\"‘']?(?:[Tt]he )?(?P<title>[A-ZÀ-Ý].{{0,250}}?{TITLE_END})"
)
SCHEDULE = re.compile(
    r"(?:(?i:articles?) [\d(][^A-Z]{0,30} )?(?:THE |The )?"
    r"(?:(?P<ordinal>(?i:first|second|third|fourth|fifth)) )?(?:SCHEDULE|Schedule|S C H E D U L E)(?![sSa-z])"
    r"(?: ?(?P<number>\d{1,2}(?!\d)|(?:IV|V?I{1,3}|V|l|[A-D])(?!\w)|(?i:one|two|three|four)\b))?[ .:—–-]*(?P<rest>.*)"
)
EXPLANATORY = re.compile(
    r"(?i:explanatory (?:note|memorandum)\.?(?:$| ?\()|\(?this note (?:is|does) not (?:form )?part of)"
)
SIGNATURE = re.compile(
    r"(?i:sealed with the|given under (?:my|the|our)|signed (?:by|on behalf|at)|in witness whereof"
    r"|signatory text|signature$|the (?:official|common) seal of|\(l\.? ?s\.?\)$|dated this)"
)
CLOSED = re.compile(r"[.;:,—–-][)\"”’']*$|\b(?:and|or|but|then)$")
FULL_STOP = re.compile(r"\.[)\"”’']*(?:\(\w{1,2}\))?$")
PART = re.compile(r"(?:PART|Part) ?(\d+|[IVX]+\b|[A-Z]\b)(?![a-z,]| of| to| [a-z])")
STAGE = re.compile(r"(?i:stage|phase) (?:\d+|[IVX]+|[A-Z]|(?i:one|two|three|four))\b(?![,.]? [a-z])")
