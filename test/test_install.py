"""The zip in an empty profile, missing dependencies, and the Python package."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import paper
import pytest
import shapely
from layers import placed
from shapes import L

from scripts import package
from scripts.headless import ROOT, Profile, Refused, qgis_process

OUTPUTS = {"ROUTE": "memory:", "VIEWPOINTS": "memory:", "START_POINT": "500009,5200002"}


@pytest.fixture
def installed(tmp_path):
    package.build(tmp_path / "wec_gwrp.zip")
    profile = Profile(tmp_path / "profile", linked=False)
    shutil.unpack_archive(tmp_path / "wec_gwrp.zip", profile.plugins)
    return profile


def test_the_zip_meets_the_repository_rules_and_runs(installed, layer, tmp_path):
    names = zipfile.ZipFile(tmp_path / "wec_gwrp.zip").namelist()
    assert {name.split("/")[0] for name in names} == {"wec_gwrp"}
    assert {"wec_gwrp/LICENSE", "wec_gwrp/metadata.txt", "wec_gwrp/i18n/wec_gwrp_de.qm"} <= set(
        names
    )
    assert not [name for name in names if name.startswith("wec_gwrp/gwrp/cli/")]
    assert not [name for name in names if "/test/" in name or name.endswith((".pyc", ".so"))]
    assert (tmp_path / "wec_gwrp.zip").stat().st_size < 25e6
    bandit = [sys.executable, "-m", "bandit", "--quiet", "--ignore-nosec", "-f", "json", "-r"]
    scan = subprocess.run([*bandit, installed.plugins], stdout=subprocess.PIPE, check=False)
    found = [(Path(e["filename"]).name, e["test_id"]) for e in json.loads(scan.stdout)["results"]]
    assert found == [("dwg.py", "B404"), ("dwg.py", "B603")]  # The call of a converter.
    assert installed.run("gwrp:planroute", INPUT=layer(placed(L)), **OUTPUTS)["TOTAL_COST"] == 20


def test_the_zip_opens_and_writes_dxf_with_its_own_packages(installed, tmp_path):
    site = tmp_path / "site"
    site.mkdir()
    for path in Path(sysconfig.get_path("purelib")).iterdir():
        if not path.name.lower().startswith(("ezdxf", "fonttools", "typing_extensions")):
            (site / path.name).symlink_to(path)
    installed.variables["PYTHONPATH"] = str(site)
    installed.variables["PYTHONDONTWRITEBYTECODE"] = ""  # The caches show what was imported.
    done = installed.run(
        "gwrp:floorfromcad", FILE=ROOT / "examples" / "practice.dxf", OUTPUT=tmp_path / "floor.dxf"
    )
    assert done["SURE"] is True and "HATCH" in (tmp_path / "floor.dxf").read_text()
    bundled = installed.plugins / "wec_gwrp" / "bundled"
    assert IS_CONDA or any(bundled.glob("ezdxf/ezdxf/__pycache__/*"))
    assert all(any(folder.glob("*.dist-info/licenses/LICENSE")) for folder in bundled.iterdir())


def break_packages(profile, folder, **codes):
    for name, code in codes.items():
        (folder / name).mkdir(parents=True)
        (folder / name / "__init__.py").write_text(code)
    profile.variables["PYTHONPATH"] = f"{folder}:{profile.variables['PYTHONPATH']}"


MISSING = "raise ModuleNotFoundError"
IS_CONDA = Path(sys.prefix, "conda-meta").is_dir()
BY_WHAT = "conda install" if IS_CONDA else "--no-binary shapely"


@pytest.mark.parametrize(
    ("codes", "cause"),
    [
        ({"shapely": MISSING}, rf"shapely cannot be loaded.*{BY_WHAT}"),
        ({"scipy": "__version__ = '1.9.1'"}, r'1\.9\.1; 1\.9\.2 or later.*"scipy>=1\.9\.2" "numpy'),
        ({"scipy": MISSING, "shapely": MISSING}, r"scipy cannot.*shapely cannot.*scipy>.*shapely>"),
    ],
)
def test_the_provider_loads_without_a_dependency_and_says_what_to_run(
    installed, layer, tmp_path, codes, cause
):
    break_packages(installed, tmp_path / "site", **codes)
    assert "gwrp:planroute" in subprocess.check_output(
        [qgis_process(), "list"], env=installed.environment, text=True
    )
    with pytest.raises(Refused, match=cause) as refusal:
        installed.run("gwrp:planroute", INPUT=layer(placed(L)), **OUTPUTS)
    assert "Traceback" not in str(refusal.value)


@pytest.mark.skipif(shapely.geos_version >= (3, 14), reason="this QGIS has the wheel's own GEOS")
def test_shapelys_wheel_is_refused_only_where_it_fails(installed, layer, tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--only-binary", "shapely"]
    subprocess.run([*pip, "--target", tmp_path / "site", "shapely==2.2.0"], check=True)
    break_packages(installed, tmp_path / "site")
    floor = layer(placed(L))
    with pytest.raises(Refused, match=r"built for GEOS 3\.14.*--no-binary shapely"):
        installed.run("gwrp:planroute", INPUT=floor, **OUTPUTS)
    script = f"""
import pathlib, shapely
from scripts.headless import Profile
with Profile(pathlib.Path({str(tmp_path / "script")!r})).running():
    import processing
    done = processing.run("gwrp:planroute", {{"INPUT": {str(floor)!r}, **{OUTPUTS!r}}})
    print(shapely.__version__, done.pop("TOTAL_COST"))
    done.clear()
"""
    printed = subprocess.check_output(
        [sys.executable, "-c", script], cwd=ROOT, env=installed.environment, text=True
    )
    assert printed.split() == ["2.2.0", "20.0"]


def test_the_message_bar_shows_the_whole_command_and_copies_it(installed, tmp_path):
    break_packages(installed, tmp_path / "site", shapely=MISSING)
    installed.in_window(ROOT / "test" / "in_message_bar.py", tmp_path)
    shown, copied = (tmp_path / "bar.txt").read_text().split("\n")
    assert ('"shapely>=2.0.1"' if IS_CONDA else '"shapely>=2.0.1,<2.2"') in copied
    assert shown.endswith(copied)


@pytest.mark.parametrize("way", ["folder", "wheel", "git"])
def test_pip_gives_the_engine_alone(tmp_path, way):
    def call(*command, **options):
        return subprocess.check_output(
            command, cwd=options.pop("cwd", tmp_path), text=True, **options
        )

    source = tmp_path / "source"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
    )
    if way == "wheel":
        call(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, source)
        source = next(tmp_path.glob("wec_gwrp-*.whl"))
    elif way == "git":
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Add everything"]):
            call(*git, *command, cwd=source)
        source = f"git+{source.as_uri()}"
    call(sys.executable, "-m", "pip", "install", "--no-deps", "--target", "site", source)
    assert {path.name.split("-")[0] for path in (tmp_path / "site").iterdir()} == {
        "bin",
        "gwrp",
        "wec_gwrp",
    }
    code = (
        "import geopandas, gwrp, shapely\n"
        "frame = geopandas.GeoDataFrame(geometry=[shapely.box(0, 0, 3, 4)])\n"
        "cost = gwrp.plan_route(frame.geometry[0]).total_cost\n"
        "print(cost, *gwrp.plan_routes(frame).route.status)\n"
        "print(gwrp.example('practice.dxf'))"
    )
    paths = f"{tmp_path / 'site'}:{sysconfig.get_path('purelib')}"
    printed = call(sys.executable, "-c", code, env={"PYTHONPATH": paths})
    assert printed.startswith(f"10.0 complete\n{tmp_path / 'site'}")
    if way == "wheel":  # With nothing but what pip brings: no QGIS, and no GDAL of the system's.
        call(sys.executable, "-m", "venv", "alone")
        bare = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        call(tmp_path / "alone/bin/pip", "install", "--quiet", "--no-compile", source, env=bare)
        gwrp = tmp_path / "alone/bin/gwrp"
        call(gwrp, "examples", env={})
        files = "examples/practice.dxf", "examples/practice.yaml"
        for file in files:
            options = "--time-limit", "2", "-o", "a.pdf", "-o", "a.gpkg", "--json"
            assert json.loads(call(gwrp, "plan", file, *options, env={}))["status"] == "complete"
            assert "Before you start" in paper.text_of(tmp_path / "a.pdf", 1)
