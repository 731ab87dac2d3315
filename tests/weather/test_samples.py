"""Real files, against values from pvlib's sun and tracker, and against pvlib's own readers."""

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools

from trough import InputError, orientation, tracking, weather

# kWh/m² a year: DNI, and DNI cos θ on level N–S and E–W axes.
INSTALLED = {"723170TYA.CSV": (1476.5, 1277.2, 1138.7), "703165TY.csv": (819.2, 623.4, 615.1)}
DOWNLOADED = {
    "daggett_tmy3.csv": (2723.5, 2401.8, 2039.8),
    "daggett_tmy3.epw": (2723.5, 2401.8, 2039.8),
    "daggett_psm3.csv": (2798.6, 2459.8, 2119.5),
    "colorado_psm4_30min.csv": (2268.3, 1943.9, 1687.9),
    "piedmont_pvgis.csv": (1591.6, 1312.1, 1220.7),
    "piedmont_pvgis.json": (1591.6, 1312.1, 1220.7),
    "piedmont_pvgis.epw": (1591.6, 1312.1, 1220.7),
}
COLUMNS = ["dni", "ghi", "dhi", "temp_air", "wind_speed"]


@pytest.fixture
def path(request, name):
    folder = "pvlib_data" if name in INSTALLED else "sample_weather"
    return request.getfixturevalue(folder) / name


@pytest.mark.parametrize(("name", "expected"), (INSTALLED | DOWNLOADED).items())
def test_a_sound_file_gives_its_yields_and_no_warning(path, expected):
    site = weather.read(path)
    beam = orientation.mounts(site).sum()
    found = (site.yearly(site.data["dni"]), beam["ns"], beam["ew"])
    assert found == pytest.approx(expected, rel=0.005)
    assert site.warnings == ()
    # Half an hour's error would make this 10 W/m² or more.
    data, height = site.data, np.cos(np.radians(site.sun["apparent_zenith"])).clip(0)
    assert ((data["dni"] * height + data["dhi"] - data["ghi"]) ** 2).mean() ** 0.5 < 3


@pytest.mark.parametrize(
    ("name", "reader", "minutes"),
    [
        ("723170TYA.CSV", iotools.read_tmy3, -30),
        ("daggett_tmy3.epw", iotools.read_epw, 30),
        ("daggett_psm3.csv", iotools.read_nsrdb_psm4, 0),
        ("colorado_psm4_30min.csv", iotools.read_nsrdb_psm4, 0),
        ("piedmont_pvgis.csv", iotools.read_pvgis_tmy, 0.1761 * 60),
    ],
)
def test_every_row_is_as_pvlib_reads_it(path, reader, minutes):
    theirs, ours = reader(path)[0].sort_index(), weather.read(path).data.sort_index()
    np.testing.assert_allclose(ours[COLUMNS], theirs[COLUMNS])
    late = (ours.index - theirs.index) / pd.Timedelta("1min")
    # pvlib moves the midnight that ends 28 February of a leap year to 1 March.
    assert np.sum(~np.isclose(late, minutes)) <= 1


def test_tmy2_is_as_pvlib_reads_it_with_tenths_undone(pvlib_data, pvlibs_tmy2):
    theirs, meta = pvlibs_tmy2
    site = weather.read(pvlib_data / "12839.tm2")
    expected = theirs[["DNI", "GHI", "DHI", "DryBulb", "Wspd"]] / [1, 1, 1, 10, 10]
    np.testing.assert_allclose(site.data[COLUMNS], expected)
    assert (site.data.index.hour == theirs.index.hour).all()
    assert (site.latitude, site.longitude) == pytest.approx((meta["latitude"], meta["longitude"]))
    assert (site.name, site.warnings) == ("Miami", ())


def test_alexandria_draws_both_warnings(sample_weather):
    site = weather.read(sample_weather / "alexandria_etmy.epw")
    impossible, shift = site.warnings
    assert "impossible" in impossible and "1448 W/m²" in impossible
    assert "time shift" in shift and "29 minutes later" in shift
    assert site.yearly(site.data["dni"]) == pytest.approx(1421.2, rel=0.005)


def test_nasa_power_months_are_averaged_over_the_years(sample_weather):
    path = sample_weather / "kalimantan_power_monthly.csv"
    table = pd.read_csv(path, skiprows=19, na_values=-999, index_col=0)
    daily = table.loc["ALLSKY_SFC_SW_DNI", "JAN":"DEC"].mean().to_numpy()
    days = pd.date_range("2021", periods=12, freq="MS").days_in_month
    site = weather.read(path)
    np.testing.assert_allclose(site.monthly(site.data["dni"]) / days, daily, rtol=1e-6)
    assert (site.latitude, site.longitude, site.kind) == (0.1333, 117.5, "monthly")


@pytest.mark.parametrize("name", DOWNLOADED)
def test_a_download_that_stopped_near_its_end_is_refused(path, save):
    content = path.read_bytes()
    with pytest.raises(InputError, match="cut off"):
        weather.read(save(content[: content.rfind(b",", 0, len(content) * 98 // 100)]))


def beams(site):
    """DNI, and DNI cos θ on level N–S and E–W axes, over the rows themselves."""
    angles = (tracking.single_axis(*site.sun_angles, axis_azimuth=axis) for axis in (180, 90))
    shares = [1, *(tracking.cosine(one.incidence) for one in angles)]
    return [site.total(site.data["dni"] * share) for share in shares]


@pytest.mark.parametrize(
    ("name", "place", "expected", "tolerance"),
    [
        ("solargis_almeria.csv", (37.094, -2.360), (2625.8, 2203.5, 2023.4), 0.005),
        ("dwd_try_aachen.dat", (50.793, 6.055), (970.2, 800.9, 718.6), 0.03),
    ],
)
def test_other_providers_give_their_yields(name, place, expected, tolerance, sample_weather):
    site = weather.read(sample_weather / "providers" / name)
    assert (site.latitude, site.longitude) == pytest.approx(place, abs=0.001)
    assert beams(site) == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize(
    ("name", "reader", "minutes", "options"),
    [
        ("solaranywhere_3_days.csv", iotools.read_solaranywhere, -2.5, {}),
        ("cams_minutes.csv", iotools.read_cams, 0.5, {}),
        (
            "midc_raw_day.txt",
            lambda path: [iotools.read_midc(path, iotools.midc.MIDC_VARIABLE_MAP["UAT"], True)],
            0,
            {"latitude": 32.23, "longitude": -110.955},
        ),
    ],
)
def test_short_files_are_as_pvlib_reads_them(name, reader, minutes, options, sample_weather):
    path = sample_weather / "providers" / name
    theirs, site = reader(path)[0], weather.read(path, **options)
    assert (site.data.index - theirs.index == pd.Timedelta(minutes=minutes)).all()
    shared = [column for column in ("dni", "dhi", "wind_speed") if column in theirs]
    np.testing.assert_allclose(site.data[shared], theirs[shared].clip(lower=0))
    assert len(site.warnings) == 1  # that it is part of a year


def test_four_months_from_cams_keep_their_sums(sample_weather):
    path = sample_weather / "providers" / "cams_monthly.csv"
    theirs, site = iotools.read_cams(path, integrated=True)[0], weather.read(path)
    np.testing.assert_allclose(site.monthly(site.data["dni"])[:4], theirs["dni"] / 1000, rtol=1e-6)


def test_the_epw_is_found_in_a_download_from_energyplus(sample_weather):
    site = weather.read(sample_weather / "providers" / "energyplus_download.zip")
    assert (site.name, site.latitude, site.warnings) == ("Sydney", -33.95, ())


def test_a_late_epw_says_what_to_type_and_that_works(sample_weather):
    path = sample_weather / "providers" / "albacete_swec.epw"
    assert "give --shift 30 " in weather.read(path).warnings[0]
    assert weather.read(path, shift=30).warnings == ()


@pytest.mark.parametrize("every", [60, pytest.param(1, marks=pytest.mark.slow)])
def test_stations_read_with_no_option_and_no_warning(every, sample_stations):
    paths = sorted(sample_stations.glob("*.gz"))[::every]
    assert paths and [path.name for path in paths if weather.read(path).warnings] == []
