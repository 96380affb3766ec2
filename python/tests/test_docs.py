"""The examples in the docs run, and print what the docs show."""

import doctest
import inspect
import re

import pytest

import barrier_cover as bc


@pytest.mark.parametrize("page", ["README.md", "docs/manual/python.md"])
def test_the_examples_of_a_page(page, root):
    blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(), flags=re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 0) == (0, True)


def test_the_packages_own_example():
    assert tuple(doctest.testmod(bc)) == (0, 5)


@pytest.mark.parametrize("function", [bc.solve, bc.fleet, bc.verify, bc.export])
def test_each_flag_of_the_command_is_a_keyword(function, command):
    help = command(function.__name__, "--help").stdout
    flags = re.findall(r"^ {2,6}(?:-\w, )?--(?!help)([a-z-]+)", help, flags=re.MULTILINE)
    # A verdict has both of its formats.
    expected = {flag.replace("-", "_") for flag in flags} - (
        {"format"} if function is bc.verify else set()
    )
    assert inspect.signature(function).parameters.keys() - {"inputs"} == expected
