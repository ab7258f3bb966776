from pathlib import Path

import pytest

from tests.stand_in import StandIn

XML, PDF = "/nisr/2010/419/made/data.xml", "/nisr/1984/9001/pdfs/a.pdf"


def saved():
    return sorted(path.name for path in Path("outputs/fetched").glob("nisr*"))


def test_it_follows_a_revocation_to_the_printed_pdf_and_keeps_the_crawl_delay(lcx, site):
    assert (
        lcx("fetch", f"{site.address}/nisr/2010/419/contents", "--follow", "--contact", "a@example.org").exit_code == 0
    )
    assert saved() == ["nisr-1984-9001.pdf", "nisr-2010-419.xml"]
    assert site.waits == [5] * (len(site.asked) - 1) and site.agents == {"lcx/1.1.0 (a@example.org)"}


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
