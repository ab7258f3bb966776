from pathlib import Path

import pytest

from extractor.version import VERSION
from tests.stand_in import FEED, StandIn

XML, PDF = "/nisr/2010/419/made/data.xml", "/nisr/1984/9001/pdfs/a.pdf"


def saved():
    return sorted(path.name for path in Path("outputs/fetched").glob("[!.]*"))


def test_it_follows_a_revocation_to_the_printed_pdf_and_keeps_the_crawl_delay(lcx, site):
    assert (
        lcx("fetch", f"{site.address}/nisr/2010/419/contents", "--follow", "--contact", "a@example.org").exit_code == 0
    )
    assert saved() == ["nisr-1984-9001.pdf", "nisr-2010-419.xml"]
    assert site.waits == [5] * (len(site.asked) - 1) and site.agents == {f"lcx/{VERSION} (a@example.org)"}


def test_a_search_is_paged_and_a_stopped_run_resumes_without_fetching_twice(lcx, site):
    site.pages[PDF].insert(0, (403, {}))
    assert [lcx("fetch", "--all").exit_code for _ in range(3)] == [2, 0, 0] and len(saved()) == 2
    assert [site.asked.count(path) for path in (XML, "/nisr/1984/9001/made/data.xml", PDF)] == [1, 1, 2]


@pytest.mark.parametrize(("reply", "wait"), [((202, {}), 10), ((429, {"Retry-After": 42}), 42), ((503, {}), 300)])
def test_it_waits_when_told_to(lcx, site, reply, wait):
    site.pages[XML].insert(0, reply)
    assert lcx("fetch", "nisr/2010/419").exit_code == 0 and wait in site.waits


def test_a_missing_item_does_not_stop_the_rest(lcx, site):
    result = lcx("fetch", "nisr/1999/1", "nisr/2010/419")
    assert result.exit_code == 2 and "nisr/1999/1: the site has no such item" in result.stderr and len(saved()) == 1


def test_robots_txt_binds_a_redirect_too(lcx, site):
    site.pages[XML] = [(307, {"Location": "/nisr/2010/419/data.pdf"})]
    assert "robots.txt" in lcx("fetch", "nisr/2010/419").stderr and site.asked == ["/robots.txt", XML]


def test_a_redirect_to_another_site_is_not_followed(lcx, site):
    with StandIn() as other:
        site.pages[XML] = [(302, {"Location": other.address + XML})]
        assert "another site" in lcx("fetch", "nisr/2010/419").stderr and other.asked == []


def british(title, revokes=""):
    clause = "<P1><Pnumber>1</Pnumber><P1para><Text>{}</Text></P1para></P1>"
    body = clause.format(revokes or "A gate shall be hung at the crossing.")
    front = f"<SecondaryPrelims><Title>{title}</Title></SecondaryPrelims>"
    return [f"<Legislation><Secondary>{front}<Body>{body}</Body></Secondary></Legislation>".encode()]


FEN = "The Fen Railway Order 1990"


@pytest.mark.parametrize("named", [["uksi/1990/77"], ["S.I. 1990/77"], [FEN], ["--title", "Fen Railway"]])
def test_a_british_order_by_number_or_by_title(lcx, site, named):
    site.pages = {"/uksi/1990/77/made/data.xml": british(FEN), "/id": [(301, {"Location": "/id/uksi/1990/77"})]}
    site.pages["/uksi/data.feed"] = [FEED.format("", "uksi/1990/77").encode()]
    assert lcx("fetch", *named).exit_code == 0 and saved() == ["uksi-1990-77.xml"]
    assert min(site.waits) > 0.25  # the published limit is one request in 0.2 s


def test_an_item_with_no_usable_pdf_is_asked_for_again(lcx, site):
    site.pages[XML].insert(0, b"<Legislation><Metadata/></Legislation>")
    assert [lcx("fetch", "nisr/2010/419").exit_code for _ in range(2)] == [2, 0] and saved() == ["nisr-2010-419.xml"]


def test_metadata_that_an_earlier_run_left_does_not_stop_it(lcx, site):
    Path("outputs/fetched").mkdir(parents=True)
    Path("outputs/fetched/.nisr-2010-419.xml").write_text("<Legislation><Metadata/></Legislation>")
    assert lcx("fetch", "nisr/2010/419").exit_code == 0


def test_a_dated_version_is_fetched_and_never_replaced_by_the_text_as_made(lcx, site):
    site.pages["/nisr/2010/419/2015-04-01/data.xml"] = site.pages[XML]
    assert [lcx("fetch", f"{site.address}/nisr/2010/419/{day}").exit_code for day in ("2015-04-01", "2009-01-01")] == [
        0,
        2,
    ]
    assert saved() == ["nisr-2010-419-2015-04-01.xml"] and XML not in site.asked
    assert "this is the text as made" in lcx("fetch", f"{site.address}/nisr/2010/419").stderr


@pytest.mark.parametrize(
    ("by_number", "by_title", "files"),
    [
        (FEN, FEN, ["uksi-1990-77.xml"]),
        ("The Milk Order 1990", FEN, ["uksi-1990-78.xml"]),
        ("The Milk Order 1990", "The Egg Order 1990", []),
    ],
)
def test_a_revoked_order_is_sought_in_its_own_series_and_its_title_is_checked(lcx, site, by_number, by_title, files):
    site.pages = {
        XML: british("The Fen Level Crossing Order 2010", f"{FEN} (S.I. 1990/77) is revoked."),
        "/uksi/1990/77/made/data.xml": british(by_number),
        "/uksi/1990/78/made/data.xml": british(by_title),
        "/id": [(301, {"Location": "/id/uksi/1990/78"})],
    }
    assert lcx("fetch", "nisr/2010/419", "--follow").exit_code == (0 if files else 2)
    assert saved() == ["nisr-2010-419.xml", *files]
