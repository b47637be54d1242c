"""Files are written whole or not at all, and slow work shows its progress."""

import io
import os
import stat
import subprocess
import sys
from contextlib import suppress

import pytest

import swm_teach as swm
from swm_teach._common import progress as progress_module
from swm_teach._common.output import whole_file
from swm_teach._common.progress import progress, waiting

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes, links and pipes")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old.txt").write_bytes(b"old")
    return tmp_path / "old.txt"


def write(path, content, encoding="utf-8", then=None):
    with whole_file(path, encoding) as file:
        file.write(content)
        if then:
            raise then


@pytest.mark.parametrize(
    ("content", "encoding"),
    [("ö\n", "utf-8"), ("\udcc3\udcb6\n", "utf-8"), (b"\xc3\xb6\n", None)],
    ids=["text", "undecoded argument", "bytes"],
)
def test_replaces_the_file(old, content, encoding):
    write(old, content, encoding)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"\xc3\xb6\n", [old])


@pytest.mark.parametrize(
    ("content", "then", "seen"),
    [
        ("new", KeyboardInterrupt(), KeyboardInterrupt),
        ("new", OSError(28, "No space left on device"), swm.SWMError),
        ("\ud800", None, swm.SWMError),
    ],
    ids=["interrupted", "full disk", "not a character"],
)
def test_a_failure_leaves_everything_as_it_was(old, content, then, seen):
    for path in (old, old.with_name("new.txt")):
        with pytest.raises(seen):
            write(path, content, then=then)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


def test_errors_name_the_file_and_the_remedy(tmp_path):
    with pytest.raises(swm.SWMError, match=r"a\.csv: .* Create its folder") as caught:
        write(tmp_path / "missing" / "a.csv", "")
    assert isinstance(caught.value, OSError)
    with pytest.raises(swm.SWMError, match="Cannot write"):
        write(tmp_path, "")
    with pytest.raises(swm.SWMError, match="The path is 3"):
        write(3, "")


@posix
def test_links_and_modes_are_kept(old):
    link = old.with_name("link")
    new = old.with_name("new")
    link.symlink_to(old)
    usual = old.stat().st_mode
    old.chmod(0o640)
    write(link, "new")
    write(new, "new")
    assert (link.is_symlink(), old.read_text()) == (True, "new")
    assert (stat.S_IMODE(old.stat().st_mode), new.stat().st_mode) == (0o640, usual)


def test_a_read_only_file_is_respected(old):
    old.chmod(0o444)
    with suppress(PermissionError), old.open("ab"):
        pytest.skip("this user may write any file")
    with pytest.raises(swm.SWMError, match="another name"):
        write(old, "new")
    assert old.read_text() == "old"


@posix
def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write(pipe, "new")
    assert (os.read(reader, 9), pipe.is_fifo()) == (b"new", True)
    os.close(reader)


def screen(monkeypatch, patience, terminal=True):
    stream = type("Screen", (io.StringIO,), {"isatty": lambda self: terminal})()
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress_module, "PATIENCE", patience)
    return stream


@pytest.mark.parametrize(
    ("patience", "terminal", "shown"), [(0, True, True), (0, False, False), (99, True, False)]
)
def test_only_slow_work_on_a_screen_shows_progress(monkeypatch, patience, terminal, shown):
    stream = screen(monkeypatch, patience, terminal)
    with progress("Adding", 4) as advance:
        advance(1)
    with waiting("Solving", slow=patience == 0):
        pass
    text = stream.getvalue()
    assert ("Adding:  25%" in text, "Solving…" in text, text != "") == (shown,) * 3


@pytest.mark.parametrize(
    ("work", "label"),
    [
        (lambda: swm.analyze([1, 2]).to_csv(), "Writing the dyads: 100%"),
        (lambda: swm.analyze(["1", "2"]), "Reading the samples:  50%"),
        (lambda: swm.analyze(["1", "2"], exact=True), "Reading the samples exactly: 100%"),
        (lambda: swm.approximate([1, 5, 2, 9], 4), "Fitting trains:  25%"),
    ],
)
def test_long_jobs_report_their_progress(monkeypatch, work, label):
    stream = screen(monkeypatch, patience=0)
    work()
    assert label in stream.getvalue()
    assert stream.getvalue().endswith(" \r")


def test_an_interrupted_save_keeps_the_old_dyads(monkeypatch, old):
    def interrupt(columns):
        raise KeyboardInterrupt

    monkeypatch.setattr("swm_teach._method.result.csv_rows", interrupt)
    with pytest.raises(KeyboardInterrupt):
        swm.analyze([1, 2]).to_csv(old)
    assert old.read_bytes() == b"old"


def test_dyads_are_saved_as_utf8_in_an_ascii_locale(old):
    code = "import sys, swm_teach as s; s.analyze([1], unit='\\u6e29').to_csv(sys.argv[1])"
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([sys.executable, "-c", code, old], env=os.environ | locale, check=True)
    assert old.read_text("utf-8").startswith("\ufeffj,")
    assert "(温)" in old.read_text("utf-8")
