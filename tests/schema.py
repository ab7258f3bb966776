"""`python -m tests.schema` rewrites the JSON Schema from the records."""

import json

import msgspec

from extractor.model import Stored
from tests.support import ROOT

PATH = ROOT / "extractor/order.schema.json"


def generated():
    return json.loads(
        json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **msgspec.json.schema(Stored)})
    )


if __name__ == "__main__":
    PATH.write_text(json.dumps(generated(), indent=1) + "\n", encoding="utf-8")
