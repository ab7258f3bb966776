"""The public Python API."""

import pytest

import extractor
from tests.support import HALF, gist, order_at


def test_the_python_api():
    (order,) = extractor.read(HALF, verify=True)
    values = extractor.frames([order])["values"].set_index("parameter")
    assert gist(order) == gist(order_at(HALF)) and order.verification.links
    assert values.loc["barrier.lower_delay", ["min", "max", "unit"]].tolist() == [4, 6, "s"]
    with pytest.raises(extractor.LcxError, match="absent"):
        extractor.read("absent")
