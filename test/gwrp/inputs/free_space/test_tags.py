import pytest

from gwrp.inputs.free_space.tags import levels_in, packed_tags


@pytest.mark.parametrize(
    ("values", "levels"),
    [
        (["-1; 0"], ["-1", "0"]),
        (["-2--1;3"], ["-2", "-1", "3"]),
        (["0", "1-2"], ["0", "1", "2"]),
        ([1, "1;2"], ["1", "2"]),
        (["0,1,2"], ["0", "1", "2"]),
        (["1,5"], ["1,5"]),
        (["0.5"], ["0.5"]),
        (["a3-4f"], ["a3-4f"]),
        (["1000-5000"], ["1000-5000"]),
        ([None, ""], []),
    ],
)
def test_levels(values, levels):
    assert levels_in(*values) == levels


def test_packed_tags():
    assert packed_tags('"indoor"=>"room","level"=>"0;1"') == {"indoor": "room", "level": "0;1"}
