"""What every command shares: its help, redirected output and closed pipes."""

import os
import re
import shlex
import subprocess
import sys

import pytest

from swm_teach import _cli
from swm_teach._cli import flags, main
from swm_teach._common.errors import Option

COMMAND = [sys.executable, "-m", "swm_teach"]
# Like Windows, this locale gives redirected output an encoding that lacks most letters.
OLD_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": ""}


def run_on_polish_file(folder, *options, **variables):
    (folder / "data.csv").write_text("Łódź (m³)\n1\n-5\n", "utf-8")
    command = [*COMMAND, "analyze", folder / "data.csv", *options]
    return subprocess.run(command, env=os.environ | variables, capture_output=True)


def test_redirected_output_and_errors_are_utf8(tmp_path):
    assert "Łódź" in run_on_polish_file(tmp_path, **OLD_LOCALE).stdout.decode()
    assert "Łódź" in run_on_polish_file(tmp_path, "--column", "x", **OLD_LOCALE).stderr.decode()


def test_an_encoding_that_the_user_chose_is_kept(tmp_path):
    assert "Łódź" in run_on_polish_file(tmp_path, PYTHONIOENCODING="cp1250").stdout.decode("cp1250")


def test_signs_that_an_encoding_lacks_are_respelled():
    code = "from swm_teach._cli import safe_printing\nwith safe_printing(): print('\\u22123')"
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert subprocess.check_output([sys.executable, "-c", code], env=env).strip() == b"-3"


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_is_silent_and_the_work_is_finished(tmp_path, unbuffered):
    (tmp_path / "class.csv").write_text("id,name\ns1000001,Ada Byron\n")
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    run = subprocess.run(
        [*COMMAND, "worksheet", tmp_path / "a.html", "--students", tmp_path / "class.csv"],
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
        stdout=writing_end,
        stderr=subprocess.PIPE,
    )
    os.close(writing_end)
    assert (run.returncode, run.stderr) == (0, b"")
    assert "Ada Byron" in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize("command", ["", "lab", "worksheet"])
def test_the_help_has_examples_that_the_command_accepts(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    examples = re.findall(r"^ +swm-teach (.+?)(?:  .*)?$", capsys.readouterr().out, re.MULTILINE)
    assert examples
    for example in examples:
        assert _cli._parse(shlex.split(example)).command.startswith(command)


def test_advice_is_quoted_for_this_systems_shell():
    expected = '--column "Air temp"' if os.name == "nt" else "--column 'Air temp'"
    assert flags.as_flag(Option("column", "Air temp")) == expected
