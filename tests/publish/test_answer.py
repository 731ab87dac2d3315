import pandas as pd
import pytest

from trough.publish import answer


@pytest.mark.parametrize(
    ("beam", "heat", "advice"),
    [
        ((110, 100), (55, 50), "when they run N–S"),
        ((100, 101), (50, 55), "when they run E–W"),
        ((110, 100), (50, 50.5), "are close"),
        ((110, 100), (50, 55), "N–S receives more beam, but E–W delivers more heat"),
        ((110, 100), (0, 0), "when they run N–S"),
    ],
)
def test_the_advice_follows_the_heat_and_owns_up_to_a_tie(beam, heat, advice):
    pairs = (pd.Series(pair, index=["ns", "ew"]) for pair in (beam, heat))
    assert advice in answer.level_choice(*pairs)


@pytest.mark.parametrize(
    ("azimuth", "tilt", "words"),
    [
        (179, 34, "tilted 34°, with its low end to the south (azimuth 179°)"),
        (359.7, 20, "tilted 20°, with its low end to the north (azimuth 0°)"),
        (270, 0.2, "level, running along the bearings 90° and 270°"),
        (180, -30, "tilted 30°, with its low end to the north (azimuth 0°)"),
    ],
)
def test_an_axis_in_words(azimuth, tilt, words):
    assert answer.describe_axis(azimuth, tilt) == words
