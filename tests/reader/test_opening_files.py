"""Paths and open files, and the cause and remedy that are named when one cannot be read."""

import errno
import io
import os
from pathlib import Path

import pytest
from sample_files import TABLE, VALUES

import swm_teach as swm


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "misnamed.xlsx"
    path.write_text(TABLE)
    return path


def test_paths_and_open_files(path):
    with path.open() as as_text, path.open("rb") as as_bytes:
        for source in (path, str(path), as_text, as_bytes):
            assert swm.read_series(source).values.tolist() == VALUES
        assert not as_bytes.closed


@pytest.mark.parametrize("source", [None, [1, 2]])
def test_what_is_no_file(source):
    with pytest.raises(swm.SWMError, match="Give a path or an open file"):
        swm.read_series(source)


def test_a_missing_file_and_a_folder(tmp_path):
    for name in (tmp_path / "absent.csv", "a\0b"):
        with pytest.raises(swm.SWMError, match="Check the file's name and folder"):
            swm.read_series(name)
    with pytest.raises(swm.SWMError, match="it is a folder"):
        swm.read_series(tmp_path)


@pytest.mark.parametrize(
    ("code", "remedy"),
    [
        (errno.EACCES, "Close it if another program, such as Excel, has it open. .*permission"),
        (errno.EPERM, "Allow this program to read its folder"),
        (errno.EBUSY, "Close the program"),
        (errno.EINVAL, "a character that no file's name may have.*cloud"),
        (errno.ENAMETOOLONG, "too long"),
        (errno.ELOOP, "not a link"),
        (errno.EMFILE, "Close some files"),
        (errno.EIO, "disk or network drive"),
    ],
)
def test_each_failure_has_its_own_remedy(path, monkeypatch, code, remedy):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(Path, "open", fail)
    with pytest.raises(swm.SWMError, match=remedy) as caught:
        swm.read_series(path)
    assert os.strerror(code) in str(caught.value)
    assert "name and folder" not in str(caught.value)


def test_an_open_file_that_cannot_be_read(path):
    with path.open("a") as for_writing, pytest.raises(swm.SWMError, match="not open for reading"):
        swm.read_series(for_writing)
    with pytest.raises(swm.SWMError, match="is closed"):
        swm.read_series(for_writing)
    with pytest.raises(swm.SWMError, match='mode "rb"'):
        swm.read_series(io.TextIOWrapper(io.BytesIO(b"\xb5m\n1\n"), "utf-8"))


def test_an_open_file_that_another_program_has_locked():
    class Locked(io.BytesIO):
        def read(self, _):
            raise OSError(errno.EACCES, "Permission denied")

    with pytest.raises(swm.SWMError, match="Close it if another program"):
        swm.read_series(Locked())
