"""Tables of text and the binary form, in files."""

import gzip
import io
import itertools
import os
import resource
import signal
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from unittest import mock

import limbic as lb
from support import KINDS, MODES, ROOT, SeededCase, exact, rounded

ALL_KINDS = (*KINDS, "rns")
ROWS = [["1234.5", "-0.10000000000000000000000000000000000001", "3"], ["2.5e-40", "0", "-7.25"]]
NAMES = ["time (s)", "température", "m"]


def table(delimiter, rows=ROWS, cell=str, end="\n"):
    return "".join(delimiter.join(map(cell, row)) + end for row in rows)


def comma(cell):
    return cell.replace(".", ",")


NAMED = [NAMES, *ROWS]
SAVED = {
    "commas": table(","),
    "commas and spaces": table(", "),
    "semicolons": table(";"),
    "tabs": table("\t"),
    "bars": table("|"),
    "aligned": table(" ", cell=lambda cell: cell.rjust(45)),
    "quoted": table(",", NAMED, '"{}"'.format),
    "decimal commas": table(";", NAMED, comma, "\r\n"),
    "decimal commas and tabs": table("\t", cell=comma),
    "quoted decimal commas": table(",", cell=lambda cell: f'"{comma(cell)}"'),
    "groups": table(",").replace("1234.5", '"1,234.5"'),
    "German groups": table(";", cell=comma).replace("1234", "1.234"),
    "capital exponents": table(",", cell=str.upper),
    "minus signs": table(",").replace(",-", ",\N{MINUS SIGN}"),
    "carriage returns": table(",", end="\r"),
    "no last newline": table(",").rstrip(),
    "trailing delimiters": table(",", end=",\n"),
    "titles": "Run of 3 May,,\n,,\n" + table(",", NAMED) + ",,\n",
    "comments and empty rows": "# made by hand\n\n" + table(",", end=" # checked\n\n"),
    "separator line": "sep=;\r\n" + table(";", NAMED, end="\r\n"),
    "byte-order mark": "\ufeff" + table(","),
}
ENCODED = {
    **{name: table("\t", NAMED, end="\r\n").encode(name) for name in ("utf-16", "utf-16-be", "utf-32", "cp1252")},
    "gzip": gzip.compress(table(",").encode()),
}


class FileCase(SeededCase):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.path = self.folder / "a table"

    def sample(self, kind):
        make = self.integer if kind == "int" else self.ratio
        special = ["0", "1", "-5"] if kind == "int" else ["-0", "inf", "nan"]
        a = lb.array([[make() for _ in range(3)] for _ in range(3)], kind=kind, prec=self.random.choice((53, 64, 239)))
        return lb.concatenate([a, a * a, lb.array([special], kind=kind, prec=a.prec)])


class TextTest(FileCase):
    def test_every_way_to_save_a_table_gives_its_numbers(self):
        expected = [[rounded(Fraction(cell), 256) for cell in row] for row in ROWS]
        for name, content in {**SAVED, **ENCODED}.items():
            self.path.write_bytes(content if name in ENCODED else content.encode())
            with self.subTest(name), self.path.open("rb") as stream:
                for file in (self.path, bytes(self.path), stream, *([io.StringIO(content)] if name in SAVED else [])):
                    self.assertEqual([list(map(exact, row)) for row in lb.loadtxt(file)], expected)

    def test_cells_are_rounded_once(self):
        for mode in MODES:
            with lb.context(prec=20, rounding=mode):
                self.assertEqual(exact(lb.loadtxt(io.StringIO("0.1")).item()), rounded(Fraction(1, 10), 20, mode))
        self.assertIn(lb.Rational(1, 10), lb.loadtxt(io.StringIO("0.1"), kind="ball", prec=20).item())

    def test_the_number_for_a_missing_cell_counts_exactly(self):
        def filled(missing, kind):
            return lb.loadtxt(io.StringIO("1,5;;2"), usecols=1, kind=kind, missing=missing).item()

        third = lb.Rational(1, 3)
        for x in (0.1, lb.Float(third, prec=10), lb.DD(third), lb.RNS(third), third, 7**6000, True, float("-inf")):
            self.assertEqual(filled(x, "float"), lb.Float(x, prec=256))
            self.assertIn(0 if x == float("-inf") else lb.Ball(x, prec=999), filled(x, "ball"))
        self.assertEqual(filled(-(7**6000), "int"), -(7**6000))
        self.assertTrue(lb.isnan(filled(float("nan"), "qd")))
        for x in ("1 +/- 0.5", lb.Ball("1 +/- 0.5")):
            self.assertIn(1.5, filled(x, "ball"))

    def test_arguments_override_guesses(self):
        for text, options, expected in (
            ("1,5\n2,5", {"delimiter": ","}, [[1, 5], [2, 5]]),
            ("1,5\n2,5", {"decimal": ","}, [1.5, 2.5]),
            ("1,250;2\n", {"decimal": "."}, [1250, 2]),
            ("2001 2002\n1 2\n3 4\n5 6", {"header_rows": 1, "max_rows": 2, "unpack": True}, [[1, 3], [2, 4]]),
            ("9\n% x\n1 2", {"skiprows": 1, "comments": "%", "ndmin": 2}, [[1, 2]]),
            ("a,1,2\nb,3,", {"usecols": (-1, 1), "missing": 0}, [[2, 1], [0, 3]]),
            ("7", {"ndmin": 1, "usecols": 0}, [7]),
        ):
            self.assertEqual(lb.loadtxt(io.StringIO(text), **options).tolist(), expected, text)
        self.assertEqual(lb.loadtxt(io.BytesIO("1;2\n3;4".encode("cp037")), encoding="cp037").sum(), 10)

    def test_a_message_names_the_cause(self):
        for content, options, message in (
            (b"x,y\n1,2\n3,4O\n", {}, "a table: .*line 3, column 2.*4O"),
            (b"1,2\n3,\n5,6", {}, "line 2, column 2.*missing="),
            (b"1;2\n3;4;5\n", {}, "line 2.*delimiter=';'"),
            (b"1,250;2\n", {}, "decimal='.' or decimal=','"),
            (b"1 2.5\n", {"kind": "int"}, "line 1, column 2"),
            (b"1 2\n", {"usecols": 2}, "usecols"),
            (b"1 2\n", {"skiprows": -1}, "skiprows"),
            (b"1 2\n", {"comments": "# rows=0"}, "comments"),
            (b"PK\3\4\0\0", {}, "not text"),
            (gzip.compress(b"1 2")[:-3], {}, "damaged"),
            (lb.dumps(lb.ones(2)), {}, r"load\(\)"),
        ):
            self.path.write_bytes(content)
            self.assertRaisesRegex(ValueError, message, lb.loadtxt, self.path, **options)
        with self.assertWarnsRegex(UserWarning, "no numbers"):
            self.assertEqual(lb.loadtxt(io.StringIO("# nothing")).shape, (0,))
        self.assertRaises(TypeError, lb.loadtxt, 0)
        self.assertRaises(FileNotFoundError, lb.loadtxt, self.folder / "none")

    def test_every_kind_reads_back_exactly(self):
        for kind, delimiter in itertools.product(ALL_KINDS, ",;\t "):
            a = self.sample(kind)
            for part, file in (
                (a, self.path),
                (a.T, self.folder / "a.gz"),
                (a[:, 0], self.path),
                (a[0, 0, ...], self.path),
            ):
                lb.savetxt(file, part, delimiter=delimiter, header="1,2\nx")
                self.assertEqual(lb.dumps(lb.loadtxt(file, kind=kind, prec=a.prec)), lb.dumps(part), (kind, delimiter))
        for a in (lb.array([[1, 234], [5, 678]]), lb.array([["1.234", 5]]), lb.array([[1, 5]])):
            for delimiter in ",;\t ":
                lb.savetxt(self.path, a, delimiter=delimiter)
                self.assertEqual(lb.loadtxt(self.path, ndmin=2).tolist(), a.tolist(), (a, delimiter))

    def test_what_is_written(self):
        text, data = io.StringIO(), io.BytesIO()
        for file in (text, data):
            lb.savetxt(file, [["1/3", 2]], digits=3, delimiter="\t", header="é\ty", comments="")
        self.assertEqual((text.getvalue(), data.getvalue().decode()), ("é\ty\n0.333\t2.00\n",) * 2)


class BinaryTest(FileCase):
    def test_every_kind_reads_back_exactly(self):
        for kind in ALL_KINDS:
            a = self.sample(kind)
            for x in (a, a.T[None, ::-1], a[:0], a[0, 0]):
                stream = io.BytesIO()
                lb.save(stream, x)
                lb.save(self.path, x)
                stream.seek(0)
                with lb.context(prec=2, rounding="floor"):
                    self.assertEqual([lb.dumps(lb.load(file)) for file in (stream, self.path)], [lb.dumps(x)] * 2)

    def test_the_files_of_the_first_release_load(self):
        """These files are never written again."""
        for kind in ALL_KINDS:
            a = lb.load(ROOT / f"python/tests/data/v1-{kind}.lmb")
            last = 2**70 + 1 if kind == "int" else -(2**70 + 1) * Fraction(1, 2**90)
            self.assertEqual((a.kind, a.prec), (kind, 100 if kind in ("float", "ball", "rns") else None))
            self.assertEqual(a.tolist(), [[0, 1, -2], [3, 2**64, last]])

    def test_bad_files(self):
        for content, message in ((lb.dumps(lb.ones(9))[:-1], "a table: "), (b"1,2\n", "loadtxt"), (b"", "a table: ")):
            self.path.write_bytes(content)
            self.assertRaisesRegex(ValueError, message, lb.load, self.path)
        self.assertRaises(TypeError, lb.load, io.StringIO("1"))
        self.assertRaises(TypeError, lb.save, io.StringIO(), lb.ones(1))


class ReplacementTest(FileCase):
    def test_a_failure_keeps_the_old_file(self):
        self.path.write_text("old")
        a = lb.linspace(1, 2, 1000)
        self.assertRaises(ValueError, lb.savetxt, self.path, a.reshape(10, 10, 10))
        self.assertRaises(TypeError, lb.save, self.path, "text")
        limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        self.addCleanup(signal.signal, signal.SIGXFSZ, handler)
        for write, path in itertools.product((lb.save, lb.savetxt), (self.path, self.folder / "new")):
            with mock.patch("os.fsync", side_effect=KeyboardInterrupt):
                self.assertRaises(KeyboardInterrupt, write, path, a)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
            try:
                self.assertRaisesRegex(OSError, path.name, write, path, a)
            finally:
                resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertRaises(IsADirectoryError, lb.save, self.folder, a)
        self.assertRaisesRegex(FileNotFoundError, "none/a'", lb.save, self.folder / "none/a", a)
        self.assertEqual((os.listdir(self.folder), self.path.read_text()), ([self.path.name], "old"))

    def test_a_short_write_to_a_wrapped_file_is_reported(self):
        a, limits = lb.linspace(1, 2, 1000), resource.getrlimit(resource.RLIMIT_FSIZE)
        self.addCleanup(signal.signal, signal.SIGXFSZ, signal.signal(signal.SIGXFSZ, signal.SIG_IGN))
        for write in (lb.save, lb.savetxt):
            with tempfile.NamedTemporaryFile(buffering=0) as stream:
                resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
                try:
                    self.assertRaises(OSError, write, stream, a)
                finally:
                    resource.setrlimit(resource.RLIMIT_FSIZE, limits)

    def test_links_and_permissions_stay(self):
        self.path.touch(0o640)
        (link := self.folder / "link").symlink_to(self.path)
        lb.savetxt(link, [1])
        self.assertEqual(
            (link.is_symlink(), self.path.read_text(), self.path.stat().st_mode & 0o777), (True, "1\n", 0o640)
        )

    def test_pipes_and_open_files_are_written_in_place(self):
        os.mkfifo(pipe := self.folder / "pipe")
        with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            lb.savetxt(pipe, [1])
            self.assertEqual(reader.read(), b"1\n")
        with self.path.open("a+") as output:
            code = "import limbic; print(1, flush=True); limbic.savetxt('/dev/stdout', [2]); print(3)"
            subprocess.run([sys.executable, "-c", code], stdout=output, check=True)
        self.assertEqual(self.path.read_text(), "1\n2\n3\n")
