import pytest

from gwrp.inputs.reading.names import Role, matches, role_named

NAMES = {
    Role.WALL: "A-WALL A-WALL-FULL I-WALL-PRHT xref$0$A-WALL Furniture|Walls ExteriorWalls Wände "
    "E61_INNENWAENDE WÃ¤nde W?nde Mauerwerk MURS_PORTEURS Cloisons 01_Muros "
    "Tabiquería PARETI Muratura Стены 墙线 Ściany Duvar MURO_CORTE North_Wall Walls_Doors_Windows",
    Role.DOOR: "A-DOOR Doors Türen INNENTUEREN TÃ¼ren T?r Portes PUERTAS porta A-GARAGE-DOOR "
    "A-DOOR-GLAZ",
    Role.WINDOW: "A-GLAZ A-WALL-GLAZ Windows Fenster Fenêtres Ventanas FINESTRE DY_WNDW_5",
    Role.COLUMN: "S-COLS Columns Stützen Poteaux Pilares Pilastri",
    Role.OPENING: "A-OPENING Öffnungen Menuiseries Carpintería Infissi doorswindows A-windoor",
    Role.OTHER: "A-FURN A-DOOR-IDEN A-WALL-DIMS Wall_Text S-STEM-WALL Wandschrank Möblierung "
    "Mobilier Cotas Arredi A-WALL-DEMO FUR Carimbo Ceiling_Fan Wiring Розетки",
    Role.STAIR: "A-FLOR-STRS Treppen Wendeltreppe 楼梯",
    Role.RAILING: "A-FLOR-HRAL Geländer",
    Role.FIXTURE: "A-FLOR-CASE P-FIXT Sanitär",
    Role.UNKNOWN: "0 Layer1 Structure Armaturen Imported Colour hatch Transport",
}


@pytest.mark.parametrize("role", NAMES)
def test_names(role):
    assert {name: role_named(name) for name in NAMES[role].split()} == dict.fromkeys(
        NAMES[role].split(), role
    )


def test_patterns():
    assert matches("xref$0$A-WALL-FULL", "a-wall*")
    assert matches("Wall [new]", "wall [new]")
    assert not matches("A-WALL-FULL", "A-WALL")
