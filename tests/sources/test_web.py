"""The real client against the server in replay.py, whose valid replies are the expected values."""

import hashlib
import json
import time
from dataclasses import replace

import pytest
from numpy.testing import assert_allclose

import replay
from suntilt.errors import InputError
from suntilt.sources.one_site import load_site
from suntilt.sources.paper_sites import load_paper_sites
from suntilt.sources.web import http as client
from suntilt.sources.web.batch import MOST_OUTAGES
from suntilt.sources.web.services import SERVICES, ServiceSettings


def fetch(services, source="pvgis"):
    return load_site(latitude=45, longitude=8, source=source, name="a/b", services=services)


def kept(services):
    return sorted(path for path in services.downloads_dir.rglob("*") if path.is_file())


def sites(write, count):
    return write("site,lat,lon\n" + "".join(f"S{at},{at / 100},8\n" for at in range(count)))


@pytest.mark.parametrize("source", SERVICES)
def test_a_reply_is_read_and_kept_and_not_asked_for_again(server, services, source, capsys):
    site, again = fetch(services, source), fetch(services, source)
    assert_allclose(site.ghi_kwh_m2_day, replay.ghi_kwh_m2_day(45), atol=2e-4)  # its rounding
    assert_allclose(site.dhi_kwh_m2_day, replay.DIFFUSE_SHARE * site.ghi_kwh_m2_day, atol=1e-4)
    assert (site.altitude_m, site.source, site.notes) == (replay.ELEVATION_M, source, again.notes)
    assert server.count() == 1
    [path] = kept(services)
    record = json.loads(path.read_text())
    assert path.name == "45N_8E.json"
    assert record["sha256"] == hashlib.sha256(record["body"].encode()).hexdigest()
    assert_allclose(load_site(radiation=path).ghi_kwh_m2_day, site.ghi_kwh_m2_day)
    printed = capsys.readouterr()
    assert printed.out == "" and "1 of 1" in printed.err


def test_pvgis_is_asked_for_diffuse_and_no_horizon(server, services):
    fetch(services)
    assert server.requests[0].query.items() >= {"d2g": "1", "usehorizon": "0"}.items()


PASSING = {
    "status 429": replay.status(429),
    "status 529": replay.status(529, "Overloaded", retry_after="soon"),
    "timed out": replay.stall(),
    "timed out after": replay.stall(in_body=True),
    "cut off": replay.cut_off(),
    "Request rejected": replay.HTML,
    "empty body": replay.EMPTY,
}


@pytest.mark.parametrize("cause", PASSING)
def test_a_fault_is_retried_and_then_named(server, services, cause):
    if cause.startswith("timed out"):
        services = replace(services, timeout_s=0.5)
    services = replace(services, retries=1)
    server.script(*[PASSING[cause]] * 3)
    with pytest.raises(InputError, match=rf"PVGIS for 'a/b' at 45N 8E: .*{cause}.*nasa_power"):
        fetch(services)
    assert (server.count(), kept(services)) == (2, [])
    assert fetch(services).source == "pvgis"
    assert server.count() == 4


@pytest.mark.parametrize(
    ("source", "answer", "cause"),
    [
        ("nasa_power", replay.POWER_MESSAGES, "The parameter is not known"),
        ("nasa_power", replay.POWER_DETAIL, "Field required"),
        ("nasa_power", replay.FILL_VALUE, "Mar is the fill value"),
        ("pvgis", replay.FILL_VALUE, "Mar 2019 is the fill value"),
        ("pvgis", replay.status(400, {"message": "lat: wrong"}), "lat: wrong"),
        ("pvgis", replay.status(200, {"outputs": {"monthly": []}}), "wrong shape"),
        ("pvgis", replay.status(200, replay.pvgis_reply(-45, 8)), "top of the atmosphere"),
        ("pvgis", replay.status(403, "Forbidden"), "status 403"),
    ],
)
def test_a_lasting_fault_is_not_retried_kept_or_passed_on(
    server, services, write, source, answer, cause
):
    server.always(answer)
    with pytest.raises(InputError, match=rf"'A'.*{cause}.*a file of your own"):
        load_paper_sites(write("site,lat,lon\nA,45,8"), [source, "clear_sky"], services)
    assert (server.count(), kept(services)) == (1, [])


def test_retry_after_is_honoured_up_to_a_limit(server, services, monkeypatch):
    monkeypatch.setattr(client, "LONGEST_PAUSE_S", 0.3)
    server.script(replay.status(429, retry_after=3600))
    start = time.monotonic()
    fetch(services)
    assert 0.3 <= time.monotonic() - start < 30


def test_a_refusal_falls_to_the_next_listed_source_and_is_remembered(server, services, write):
    server.always(replay.SEA, service="pvgis", latitude=0.01)
    with pytest.raises(InputError, match=r"'S1'.*over the sea"):
        load_paper_sites(sites(write, 3), ["pvgis"], services)
    for _ in range(2):
        table, downloads = load_paper_sites(sites(write, 3), ["pvgis", "nasa_power"], services)
        assert list(table["source"]) == ["pvgis", "nasa_power", "pvgis"]
        assert server.count() == 4
    assert [download["period"] for download in downloads] == ["2019-2020", "2001-2020", "2019-2020"]
    assert all((services.downloads_dir / download["file"]).is_file() for download in downloads)


@pytest.mark.parametrize("name", ["pvgis_error_sea.json", "pvgis_error_coverage.json"])
def test_real_refusals_fall_to_the_next_source(server, services, samples, write, name):
    server.script(replay.status(400, (samples / name).read_bytes()))
    table, _ = load_paper_sites(sites(write, 1), ["pvgis", "clear_sky"], services)
    assert list(table["source"]) == ["clear_sky"]


def test_an_outage_stops_a_batch_early_and_keeps_what_came(server, services, write):
    server.script(replay.VALID, replay.VALID)
    server.always(replay.status(503))
    with pytest.raises(InputError, match=r"status 503.*1,998 sites remain"):
        load_paper_sites(sites(write, 2000), ["pvgis", "clear_sky"], services)
    assert len(kept(services)) == 2
    tried = MOST_OUTAGES + SERVICES["pvgis"].most_at_once
    assert server.count() <= 2 + tried * (services.retries + 1)


def test_calls_overlap_but_stay_within_the_limit(server, services, write):
    server.always(replay.stall(0.4))
    load_paper_sites(sites(write, 12), ["nasa_power"], services)
    assert 1 < server.most_at_once <= 5


def test_no_server(tmp_path):
    with replay.replay() as server:
        services = server.settings(tmp_path)
    with pytest.raises(InputError, match="no connection"):
        fetch(services)


@pytest.mark.parametrize(
    "damage", [lambda text: text[:100], lambda text: text.replace("0.4", "0.5")]
)
def test_a_damaged_download_is_fetched_again(server, services, damage, capsys):
    site = fetch(services)
    [path] = kept(services)
    path.write_text(damage(path.read_text()))
    assert_allclose(fetch(services).dhi_kwh_m2_day, site.dhi_kwh_m2_day)
    assert server.count() == 2
    assert "damaged" in capsys.readouterr().err


def test_a_download_serves_only_its_own_base_url(services):
    fetch(services)
    with replay.replay() as other:
        fetch(other.settings(services.downloads_dir))
        assert (other.count(), len(kept(services))) == (1, 2)


@pytest.mark.live
@pytest.mark.parametrize("source", SERVICES)
def test_the_live_service(tmp_path, source):
    site = fetch(ServiceSettings(downloads_dir=tmp_path), source)
    # PVGIS's typical year for this point has about 3.9 kWh/m² a day.
    assert 3.3 < site.ghi_kwh_m2_day.mean() < 4.5
    assert site.dhi_kwh_m2_day is not None
