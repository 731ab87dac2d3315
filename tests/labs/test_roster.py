import random
import re

import openpyxl
import pytest

from trough import InputError
from trough.labs.course import roster
from trough.labs.course.roster import Student

CLEAN = 'id,name,site\n007,Zoë One,sebha\ns2,"Two, Seán","-33.9,18.4"\ns3,Three,\n'
CLASS = [
    Student("007", "Zoë One", "sebha"),
    Student("s2", "Two, Seán", "-33.9,18.4"),
    Student("s3", "Three", ""),
]
SEMICOLONS = "id;name;site\n007;Zoë One;sebha\ns2;Two, Seán;-33.9,18.4\ns3;Three;\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "roster.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return roster.read(path)

    return read


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "separate accents": CLEAN.replace("ë", "e\u0308"),
    "semicolons": SEMICOLONS,
    "Excel's hint": "sep=;\n" + SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t"),
    "titles": "Solar energy, spring term\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "other headings": CLEAN.replace("id,name,site", " Student ID , Full Name,LOCATION"),
    "header repeated": CLEAN.replace("s3,", "id,name,site\ns3,"),
    "comment": CLEAN + "# joined late\n",
    "total": CLEAN + "Total,3,\n",
    "Canvas": CLEAN.replace("007", "    Points Possible,,\n007"),
    "pasted": f"```csv\n{CLEAN}```\n",
    "break in a name": CLEAN.replace("Zoë One", '"Zoë\nOne"'),
    "control character": CLEAN.replace("Zoë One", "Zoë\x1bOne"),
    "no last line end": CLEAN.removesuffix(",\n"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_saved_file_reads_as_the_clean_one(read, form):
    assert read(SAVED[form]) == CLASS


def test_a_workbook_reads_as_the_clean_file(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Spring term"], [], ["ID", "Name", "Site"], *(vars(s).values() for s in CLASS)):
        book.active.append(list(row))
    book.active.append([12345, "Four"])
    book.create_sheet("Empty")
    book.save(tmp_path / "class.xlsx")
    assert roster.read(tmp_path / "class.xlsx") == [*CLASS, Student("12345", "Four")]
    assert not roster.encoding_is_guessed(tmp_path / "class.xlsx")

    book["Empty"].append(["Name"])
    book.save(tmp_path / "class.xlsx")
    with pytest.raises(InputError, match="2 filled sheets"):
        roster.read(tmp_path / "class.xlsx")


@pytest.mark.parametrize(
    ("text", "student"),
    [
        ("Zoë One\n", Student("zoë-one", "Zoë One")),
        ("Surname,First name,Group\nOne,Zoë,B\n", Student("zoë-one", "Zoë One")),
        ("Name,Surname\nZoë,One\n", Student("zoë-one", "Zoë One")),
        ("Email\nz.one@example.org\n", Student("z.one", "z.one@example.org")),
        ("name;lat;lon\nOne;-33,9;18,4\n", Student("one", "One", "-33.9,18.4")),
    ],
)
def test_other_layouts(read, text, student):
    assert read(text) == [student]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("id,name\n", "lists no students"),
        (",,\n", "lists no students"),
        ("One,sebha\nTwo,nice\n", "line 1: there are several columns but no header"),
        ("name,site\nOne,31.2,29.9\n", "line 2 has more cells than the header"),
        ('name\n"One\nTwo\nThree\n', "line 2: a quotation mark is never closed"),
        ("name\nOne\nTwo\nONE\n", "lines 2 and 4 would share the folder"),
        ("id\na/b\na b\n", "lines 2 and 3 would share the folder"),
        ("name,site\n..,sebha\n", "line 2 needs an id or a name"),
        ("name,latitude\nOne,30\n", "both a latitude and a longitude column"),
        ("name,lat,lon\nOne,,30\n", "line 2 needs both a latitude and a longitude"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04 and no more", "damaged"),
        pytest.param("\n".join(f"s{n}" for n in range(1001)), "the limit is 1000", id="many"),
        pytest.param("x" * 1_000_001, "too large", id="large"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    for path, cause in ((tmp_path / "none.csv", "does not exist"), (tmp_path, "is a folder")):
        with pytest.raises(InputError, match=cause):
            roster.read(path)


@pytest.mark.parametrize(
    ("name", "folder"),
    [
        ("../../up", "up"),
        ("C:\\one", "C-one"),
        ("-rf *", "rf"),
        ("=1+1", "1-1"),
        ("a[1]?", "a-1"),
        ("NUL.txt", "xNUL.txt"),
        ("com1_", "xcom1"),
        ("学生 一", "学生-一"),
        ("é" * 200, "é" * 40),
    ],
)
def test_an_awkward_name_gives_a_plain_folder(name, folder):
    assert roster.folder_name(name) == folder


PIECES = [
    *(piece.encode() for piece in ",;\t|\"'\n\r\0#=/\\. -_é学ﬁ℃İ\u0308\u2028\ufeff"),
    *(b"\xff", b"\xff\xfe", b"name", b"id", b"lat", b"site", b"sep=;\n", b"..", b"con", b"x" * 79),
]


def test_fuzz_gives_safe_students_or_a_clear_refusal(read):
    rng = random.Random(0)
    seeds = [text.encode() if isinstance(text, str) else text for text in SAVED.values()]
    seeds += [b"One\nTwo\n", b"name,lat,lon\nOne,1,2\n"]
    accepted = 0
    for _ in range(800):
        content = bytearray(rng.choice(seeds))
        for _ in range(rng.randint(1, 6)):
            start = rng.randint(0, len(content))
            content[start : start + rng.choice([0, 0, 1, 3, 20])] = rng.choice([b"", *PIECES])
        try:
            students = read(bytes(content))
        except InputError as error:
            assert "roster.csv" in str(error), content
            continue
        accepted += 1
        assert len({student.id.casefold() for student in students}) == len(students) > 0
        for student in students:
            # The record refuses an id that is not its own folder name.
            assert roster.folder_name(student.id) == student.id, content
            assert not re.search(r"^[.-]|\.\.|[/\\*?\[\s]", student.id), content
            assert student.name and not re.search(r"[\x00-\x1f]", student.name + student.site)
    assert 80 < accepted < 720
