import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from scripts.headless import ROOT, Profile, Refused

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("GWRP_EXAMPLES", 25)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """Other people's plans, which are not in the repository."""
    folder = Path(os.environ.get("GWRP_DATA", ROOT.parent / "shared"))
    if not (folder / "reference.csv").is_file():
        pytest.skip("the real plans are not here")
    return folder


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    """For calls to the real qgis_process."""
    return Profile(tmp_path_factory.mktemp("profile"))


@pytest.fixture(scope="session")
def plugin(profile):
    """The plugin, loaded in a real QGIS in this process."""
    with profile.running() as loaded:
        yield loaded


@pytest.fixture
def run(plugin, tmp_path):
    """Run an algorithm. Output layers come back as lists of rows, and the log under ``log``."""
    import processing
    from layers import read
    from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback

    calls = []

    def run(name, feedback=None, **parameters):
        calls.append(name)
        algorithm = QgsApplication.processingRegistry().algorithmById(f"gwrp:{name}")
        sinks = [each.name() for each in algorithm.parameterDefinitions() if each.type() == "sink"]
        files = {sink: tmp_path / f"{len(calls)}-{sink}.gpkg" for sink in sinks}
        values = {**files, **parameters}
        values = {key: str(v) if isinstance(v, Path) else v for key, v in values.items()}
        feedback = feedback or QgsProcessingFeedback()
        try:
            results = processing.run(algorithm.id(), values, feedback=feedback)
        except QgsProcessingException as error:
            raise Refused(str(error)) from None
        rows = {
            sink: read(*results[sink].split("|layername=")) for sink in sinks if sink in results
        }
        return {**results, **rows, "files": results, "log": feedback.textLog()}

    return run


@pytest.fixture
def cottage(tmp_path):
    """A DXF file in metres: the rooms Küche and Atelier, and a door between them at (6.2, 2.5)."""
    from cad import Sheet

    sheet = Sheet().cottage().text("Küche", (3, 3)).text("Atelier", (8, 5))
    sheet.line("Casework", (0, 0.6), (3, 0.6), (3, 0)).line("Furniture", (1, 4), (2, 5))
    return sheet.saved(tmp_path).rename(tmp_path / "cottage.dxf")


@pytest.fixture
def layer(tmp_path):
    """Save geometries, with columns of attributes, and return the file."""
    from layers import write

    made = []

    def layer(*geometries, name=None, **options):
        made.append(tmp_path / (name or f"layer{len(made)}.gpkg"))
        return write(made[-1], geometries, **options)

    return layer
