"""Greensboro's real year, as pvlib reads it, and the files that people would make from it."""

import json
from itertools import count

import numpy as np
import pandas as pd
import pvlib
import pytest

from trough import weather

PLACE = {"latitude": 36.1, "longitude": -79.95}
COLUMNS = ["ghi", "dni", "dhi", "temp_air", "wind_speed"]


@pytest.fixture(scope="session")
def _year(pvlib_data):
    data, _ = pvlib.iotools.read_tmy3(pvlib_data / "723170TYA.CSV", map_variables=True)
    starts = pd.date_range("2021", periods=8760, freq="h", name="time")
    return data[COLUMNS].astype(float).set_axis(starts)


@pytest.fixture(scope="session")
def pvlibs_tmy2(pvlib_data):
    """Miami's year and its metadata, which pvlib is slow to read."""
    return pvlib.iotools.read_tmy2(pvlib_data / "12839.tm2")


@pytest.fixture
def year(_year):
    """8760 rows, each stamped with the start of its hour in UTC−5, with no zone attached."""
    return _year.copy()


@pytest.fixture
def days(_year):
    """Four of those days, from 11 January, so that only the last two settle day against month."""
    return _year.loc["2021-01-11":"2021-01-14"].copy()


@pytest.fixture
def save(tmp_path):
    """Write text, bytes or a frame to a new file whose name says nothing of its format."""
    numbers = count()

    def save(content, above="", **csv):
        if isinstance(content, pd.DataFrame):
            content = above + content.to_csv(lineterminator="\n", **csv)
        path = tmp_path / f"site{next(numbers)}.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def plain(save):
    """Read a table, with options that say all that the ``year`` lacks."""

    def plain(content, csv=None, **options):
        options = PLACE | {"zone": -5, "stamp": "start"} | options
        return weather.read(save(content, **csv or {}), **options)

    return plain


@pytest.fixture(scope="session")
def assert_holds():
    """Check that weather has these hourly rows, each at the middle of its hour."""

    def assert_holds(read, rows, columns=None):
        middles = (rows.index + pd.Timedelta("30min")).tz_localize("Etc/GMT+5")
        assert len(read.data) == len(rows)
        assert (read.data.index == middles).all()
        assert (read.data["hours"] == 1).all()
        columns = columns or list(rows)
        np.testing.assert_allclose(read.data[columns], rows[columns], atol=1e-6)

    return assert_holds


@pytest.fixture(scope="session")
def formats(_year, pvlib_data):
    """The text of a file in each provider's layout, with 11–12 January and 31 December."""
    keep = np.r_[240:288, 8736:8760]
    rows = _year.iloc[keep]
    utc = _year.shift(5, fill_value=0).iloc[keep]

    def lines(pattern, frame=rows):
        return "".join(
            pattern.format(t=time, end=time.hour + 1, **row) + "\n"
            for time, row in frame.to_dict("index").items()
        )

    def excerpt(name, header):
        text = np.array((pvlib_data / name).read_text().splitlines(keepends=True))
        return "".join([*text[:header], *text[header + keep]])

    names = {"temp_air": "T2m", "ghi": "G(h)", "dni": "Gb(n)", "dhi": "Gd(h)"}
    pvgis = utc.rename(columns=names | {"wind_speed": "WS10m"})
    pvgis.index = pvgis.index.strftime("%Y%m%d:%H%M").rename("time(UTC)")
    values = "{ghi},{dni},{dhi},{temp_air},{wind_speed}"
    calendar = "{t.year},{t.month},{t.day},"
    return {
        "TMY3": excerpt("723170TYA.CSV", 2),
        "TMY2": excerpt("12839.tm2", 1),
        "EPW": "LOCATION,Greensboro,NC,USA,TMY3,723170,36.10,-79.95,-5.0,273.0\n"
        "DESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\n"
        "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\nCOMMENTS 1,\nCOMMENTS 2,\n"
        "DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n"
        + lines(
            calendar
            + "{end},60,?9?9,{temp_air},0,50,99000,0,0,300,{ghi},{dni},{dhi},0,0,0,0,0,{wind_speed}"
            + ",0" * 13
        ),
        "NSRDB": "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,"
        "Local Time Zone\nNSRDB,1,-,-,-,36.1,-79.95,-5,273,-5\n"
        "Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature,Wind Speed,Clearsky DNI\n"
        + lines(calendar + "{t.hour},30," + values + ",900"),
        "SAM CSV": "Source,City,Latitude,Longitude,Time Zone,Elevation\n"
        "TMY3,Greensboro,36.1,-79.95,-5,273\nYear,Month,Day,Hour,GHI,DNI,DHI,Tdry,Wspd\n"
        + lines(calendar + "{t.hour}," + values),
        "PVGIS": "Latitude (decimal degrees): 36.100\nLongitude (decimal degrees): -79.950\n"
        "Elevation (m): 273.0\nIrradiance Time Offset (h): 0.5\nmonth,year\n"
        + "".join(f"{month},2021\n" for month in range(1, 13))
        + pvgis.to_csv(lineterminator="\n")
        + "\nT2m: 2-m air temperature (degree Celsius)\n",
        "PVGIS JSON": json.dumps(
            {
                "inputs": {"location": PLACE | {"elevation": 273, "irradiance_time_offset": 0.5}},
                "outputs": {"tmy_hourly": pvgis.reset_index().to_dict("records")},
            }
        ),
        "NASA POWER": "-BEGIN HEADER-\nNASA/POWER Source Native Resolution Hourly Data\n"
        "Dates (month/day/year): 01/11/2021 through 12/31/2021 in LST\n"
        "Location: Latitude  36.1   Longitude -79.95\n"
        "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 273 meters\n"
        "ALLSKY_SFC_SW_DNI     Direct Normal Irradiance (Wh/m^2)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DIFF,T2M,WS10M\n"
        + lines(calendar + "{t.hour}," + values),
    }
