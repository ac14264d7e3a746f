import pytest
from layers import placed
from shapes import L

from scripts.headless import Refused


def test_cells_and_samples(run, layer):
    floor = layer(placed(L))
    done = run("visibilitycells", INPUT=floor)
    assert (len(done["WINDOWS"]), len(done["CELLS"]), len(done["CELL_EDGES"])) == (4, 5, 14)
    assert [row.geometry.area for row in done["CELLS"] if row.walls == "1,2,3,4,5,6"] == [16]
    done = run("sampleviewpoints", INPUT=floor, ALPHA=60)
    assert (done["SAMPLE_COUNT"], len(done["DOMAINS"])) == (len(done["SAMPLES"]), 14)
    assert "the proven ratio is 18.000" in done["log"]
    with pytest.raises(Refused, match="ALPHA is 90"):
        run("sampleviewpoints", INPUT=floor, ALPHA=90)
