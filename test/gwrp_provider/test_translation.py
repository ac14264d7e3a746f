import re
from string import Formatter

import pytest
from layers import placed
from shapes import NARROW_DOOR

from scripts.headless import ROOT, Profile, Refused
from scripts.translations import read_catalogue, source_messages

GERMAN = ROOT / "i18n" / "wec_gwrp_de.ts"


def test_german_is_complete_current_and_compiled(plugin):
    from qgis.PyQt.QtCore import QTranslator

    def slots(text):
        return {part[1] for part in Formatter().parse(text) if part[1]}, re.findall(
            "</?[bi]>", text
        )

    catalogue = read_catalogue(GERMAN)
    compiled = QTranslator()
    assert list(catalogue) == source_messages(), "run: make translations"
    assert compiled.load(str(GERMAN.with_suffix(".qm")))
    for english, german in catalogue.items():
        assert german and slots(german) == slots(english), english
        assert compiled.translate("gwrp", english.encode()) == german, "run: make translations"
    assert not re.findall(
        "Standpunkt|Standort|Stopp|Sichtpunkt|Station", " ".join(catalogue.values())
    )
    assert "made by a language model" in GERMAN.read_text(encoding="utf-8")


def test_german_loads_and_reaches_the_engine(layer, tmp_path):
    profile = Profile(tmp_path / "profile", locale="de_CH")
    inputs = {"INPUT": layer(placed(NARROW_DOOR)), "ROUTE": "memory:", "VIEWPOINTS": "memory:"}
    done = profile.run("gwrp:planroute", **inputs, CLEARANCE=0.4, REPORT=tmp_path / "report.html")
    assert "bleiben ungesehen" in done["log"]
    assert re.search(r"\d,\d m", done["log"])
    assert not re.search(r"\d\.\d+ m", done["log"])
    assert "in einem geschlossenen Raum" in (tmp_path / "report.html").read_text(encoding="utf-8")
    with pytest.raises(Refused, match="sind beide 0"):
        profile.run("gwrp:planroute", **inputs, VIEW_COST=0, TRAVEL_COST=0)
