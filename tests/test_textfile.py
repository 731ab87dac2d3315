import os

import pytest

from trough import InputError, textfile

TEXT = "site;sunshine\nSão Tomé;4,5\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_reads_the_same_however_it_was_saved(encoding, ending, tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert textfile.read_text(path) == TEXT


def test_a_given_encoding_yields_only_to_a_byte_order_mark(tmp_path):
    path = tmp_path / "a.csv"
    for saved in ("cp1251", "utf-16"):
        path.write_bytes("Сочи".encode(saved))
        assert textfile.read_text(path, encoding="cp1251") == "Сочи"


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"", {}, "is empty"),
        (b"\xef\xbb\xbf\r\n", {}, "is empty"),
        (b"GIF89a\0\1\2\3\4\5", {}, "not a text file"),
        (b"12345", {"limit": 4}, "too large"),
        (b"caf\xe9 au lait", {"encoding": "utf-8"}, "not in the encoding utf-8"),
        (b"text", {"encoding": "hex"}, "unknown encoding"),
    ],
)
def test_refusals(content, options, cause, tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        textfile.read_text(path, **options)


def test_what_is_not_a_file(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        textfile.read_text(tmp_path)
    with pytest.raises(InputError, match="does not exist"):
        textfile.read_text(tmp_path / "absent")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_refused_and_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="not a regular file"):
        textfile.read_text(tmp_path / "pipe")


@pytest.mark.parametrize("delimiter", [";", "\t", "|"])
def test_a_decimal_comma_is_not_the_delimiter(delimiter):
    assert textfile.find_delimiter([f"{m}{delimiter}7,5" for m in range(12)]) == delimiter
