import pytest

from trough import InputError, tomlfile


@pytest.mark.parametrize("end", ["", "\n", "  # 10:30, in C:\\\n"])
@pytest.mark.parametrize(
    ("value", "cure"),
    [
        ("[08, 18]", "no leading zero"),
        ("[8:00, 18:00]", "hours as numbers"),
        (".06", "digit before the point"),
        ("5,300", "no commas"),
        ("150 °C", "no unit"),
        ("water", "text in quotes"),
        ("True", "small letters"),
        ("“water”", "straight quotes"),
        ('"C:\\Users"', "path with /"),
    ],
)
def test_a_slip_in_a_value_is_given_its_cure(value, cure, end):
    with pytest.raises(InputError, match=f"which reads 'key = .*{cure}"):
        tomlfile.parse(f"version = 1\nkey = {value}{end}")


def test_a_sound_value_under_a_repeated_key_is_given_no_cure():
    with pytest.raises(InputError, match=r"which reads 'key = 1e5'$"):
        tomlfile.parse("version = 1\nkey = 1\nkey = 1e5\n")
