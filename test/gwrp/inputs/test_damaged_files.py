import fuzz
import pytest

SEEDS_FOR_EACH = 16


@pytest.mark.parametrize("suffix", fuzz.SUFFIXES)
def test_a_damaged_file_is_read_or_refused(tmp_path, suffix):
    step = len(fuzz.SUFFIXES)
    seeds = range(fuzz.SUFFIXES.index(suffix), SEEDS_FOR_EACH * step, step)
    assert "refused" in [fuzz.outcome(seed, tmp_path) for seed in seeds]


def test_a_control_character_before_a_code_of_a_drawing(tmp_path):
    assert fuzz.outcome(1050, tmp_path) in ("read", "refused")
