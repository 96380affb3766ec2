"""The tests run on the installed wheel, and compare it with the command that `cargo build` made."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def _in_a_copy_of_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def paper():
    return json.loads((ROOT / "examples/paper.json").read_text())


@pytest.fixture
def command():
    """Runs the command with some arguments, and with keywords as its flags."""

    def run(*arguments, program=(ROOT / "target/debug/barrier-cover",), **keywords):
        flags = [f"--{key.replace('_', '-')}={value}" for key, value in keywords.items()]
        line = [*program, *arguments, *flags]
        return subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)

    return run
