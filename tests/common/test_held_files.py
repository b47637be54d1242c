"""An input file that another program holds is refused with the right remedy."""

from pathlib import Path

import pytest

import swm_teach as swm
from swm_teach._common.held_files import require_not_held


def test_only_a_held_file_is_refused(tmp_path, monkeypatch):
    def deny(*_):
        raise PermissionError(13, "Permission denied")  # As Windows does, for a folder too.

    (tmp_path / "in.zip").touch()
    require_not_held(tmp_path / "in.zip")
    monkeypatch.setattr(Path, "open", deny)
    require_not_held(tmp_path)
    require_not_held(tmp_path / "missing.zip")
    with pytest.raises(swm.SWMError, match=r"in\.zip: Permission denied\. Close it"):
        require_not_held(tmp_path / "in.zip")
