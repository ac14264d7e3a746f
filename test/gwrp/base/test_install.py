import pytest

from gwrp.base.install import MINIMUMS, Host, linux_family
from scripts.headless import ROOT


@pytest.mark.parametrize(
    ("release", "family"),
    [
        ("ID=debian", "debian"),
        ('ID=linuxmint\nID_LIKE="ubuntu"', "debian"),
        ('ID="rocky"\nID_LIKE="rhel centos fedora"', "fedora"),
        ("ID=manjaro\nID_LIKE=arch", "arch"),
        ('VERSION_ID="arch"\nID=nixos', "linux"),
    ],
)
def test_linux_families(release, family):
    assert linux_family(release) == family


@pytest.mark.parametrize(
    ("system", "begins"),
    [
        ("debian", "sudo apt install"),
        ("fedora", "sudo dnf install"),
        ("arch", "sudo pacman"),
        ("linux", "python3 -m pip"),
        ("flatpak", "flatpak run --devel --command=pip3 org.qgis.qgis install"),
        ("conda", "conda install"),
        ("windows", "python -m pip"),
        ("macos", "python3 -m pip"),
    ],
)
@pytest.mark.parametrize(("numpy", "pin"), [("1.24.2", '"numpy<2"'), ("2.2.4", '"numpy>=2,<3"')])
def test_one_command_for_each_system_keeps_the_numpy(system, begins, numpy, pin):
    host = Host(system, "python3", " --user", numpy, True)
    command = host.command(["scipy", "shapely"])
    assert command.startswith(begins)
    assert all(part in command for part in (pin, "scipy>=1.9.2", "shapely>=2.0.1"))
    assert ("apt" in command) == (system == "debian")
    assert pin in host.command(["pulp"])
    assert ("--no-binary shapely" in command) == (system not in ("conda", "windows", "macos"))
    assert ("OSGeo4W Shell" in host.hint(["pulp"])) == (system == "windows")


def test_the_manual_and_the_package_state_the_minimums_that_are_tested():
    oldest, project, manual = (
        (ROOT / name).read_text(encoding="utf-8")
        for name in ("requirements-oldest.txt", "pyproject.toml", "docs/install.md")
    )
    for name, version in MINIMUMS.items():
        assert f"{name}=={version}" in oldest
        assert f'"{name}>={version}"' in project
    debian = Host("debian", "python3", " --user --break-system-packages", "1.24", True)
    assert all(step in manual for step in debian.command(["scipy", "shapely"]).split(" && "))
