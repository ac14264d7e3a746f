"""Give results their style and readable field names."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsBilinearRasterResampler,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsMapLayer,
    QgsRasterLayer,
    QgsRuleBasedRenderer,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...gwrp.base.messages import tr

_PAGE_OPACITY = 0.6
#: Red, green, blue and alpha.
_TINT = 70, 160, 255, 55


def _aliases() -> dict[str, str]:
    return {
        "plan_id": tr("Plan number"),
        "n_views": tr("Number of stops"),
        "length_m": tr("Length (m)"),
        "view_cost": tr("Cost of stops"),
        "path_cost": tr("Cost of walking"),
        "total_cost": tr("Total cost"),
        "bound": tr("Proven lower bound"),
        "gap_pct": tr("Proven gap (%)"),
        "unseen_m": tr("Unseen wall (m)"),
        "status": tr("Status"),
        "message": tr("Message"),
        "seq": tr("Stop"),
        "n_walls": tr("Walls seen"),
        "leg_m": tr("Leg (m)"),
        "dist_m": tr("Walked so far (m)"),
        "cum_cost": tr("Cost so far"),
        "wall_id": tr("Wall"),
        "seen": tr("Seen"),
        "range_m": tr("Greatest range (m)"),
        "angle_deg": tr("Greatest incidence (degrees)"),
        "reason": tr("Why it is unseen"),
        "part": tr("Part"),
        "area_m2": tr("Area (m²)"),
        "point_id": tr("Point"),
        "window_id": tr("Window"),
        "cell_id": tr("Cell"),
        "edge_id": tr("Cell edge"),
        "walls": tr("Numbers of the walls seen"),
        "from_id": tr("From node"),
        "to_id": tr("To node"),
        "seen_pct": tr("Share seen (%)"),
        "n_groups": tr("Groups of linked stops"),
        "done": tr("Done"),
        "pinned": tr("Pinned"),
        "align_to": tr("Align to"),
        "from_seq": tr("From stop"),
        "to_seq": tr("To stop"),
        "overlap": tr("Overlap (%)"),
        "shared_m": tr("Shared wall (m)"),
        "grip_m": tr("Grip (m)"),
        "targets": tr("Needs targets"),
        "unit_m": tr("Metres per drawing unit"),
        "heading": tr("Heading (degrees from north)"),
        "climb_m": tr("Climb (m)"),
        "z": tr("Height (m)"),
        "new_pct": tr("Newly seen (%)"),
        "kind": tr("Kind"),
        "detail": tr("Detail"),
        "layer": tr("Layer"),
        "block": tr("Block"),
        "level": tr("Level"),
        "level_name": tr("Name of the level"),
        "swing": tr("Opens to the left (1) or right (-1)"),
        "shut": tr("Shut"),
        "skip": tr("Skip"),
        "from_level": tr("From level"),
        "to_level": tr("To level"),
        "stops": tr("Stops on the way"),
        "shift": tr("Shift"),
        "stair_id": tr("Stair"),
        "via_stair": tr("Reached by stair"),
        "stair_m": tr("Of that on the stair (m)"),
        "weak": tr("Needs targets"),
    }


def _set_up_stop_form(layer: QgsVectorLayer) -> None:
    """A stop that is tapped goes by its number, and is ticked off."""
    word = QgsExpression.quotedString(tr("Stop") + " ")
    layer.setDisplayExpression(f'{word} || "seq"')
    done = layer.fields().lookupField("done")
    if done >= 0:
        states = {"CheckedState": "1", "UncheckedState": "0"}
        layer.setEditorWidgetSetup(done, QgsEditorWidgetSetup("CheckBox", states))


def _show_as_page(layer: QgsRasterLayer) -> None:
    """In its own greys, which QGIS would stretch, and smoothly."""
    renderer = QgsSingleBandGrayRenderer(layer.dataProvider(), 1)
    renderer.setOpacity(_PAGE_OPACITY)
    layer.setRenderer(renderer)
    layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    layer.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())


def let_page_show(floors: QgsVectorLayer) -> None:
    """Make floors a clear tint, for a page to lie under them."""
    floors.renderer().symbol().setColor(QColor(*_TINT))


def apply_style(layer: QgsMapLayer, style: str) -> None:
    """Load one of the QML styles, and name the fields in the user's language."""
    if style == "page":
        _show_as_page(layer)
        return
    layer.loadNamedStyle(str(Path(__file__).with_name(f"{style}.qml")))
    if isinstance(layer, QgsRasterLayer):
        ramp = layer.renderer().shader().rasterShaderFunction()
        items = ramp.colorRampItemList()
        for item, label in zip(items, (tr("Unseen"), tr("Seen"))):
            item.label = label
        ramp.setColorRampItemList(items)
        layer.emitStyleChanged()
        return
    if isinstance(layer.renderer(), QgsRuleBasedRenderer):
        labels = {
            "doors": (tr("Open"), tr("Shut")),
            "links": (tr("Links"), tr("Needs targets")),
            "parts": (tr("Not used"), tr("Walls"), tr("Doors")),
            "walls": (tr("Seen"), tr("Unseen")),
        }[style]
        for rule, label in zip(layer.renderer().rootRule().children(), labels):
            rule.setLabel(label)
    aliases = _aliases()
    for index, field in enumerate(layer.fields()):
        if field.name() in aliases:
            layer.setFieldAlias(index, aliases[field.name()])
    if style == "doubts":
        layer.setDisplayExpression('"message"')
        layer.setMapTipTemplate('[% "message" %]')
    if style == "viewpoints":
        _set_up_stop_form(layer)  # Last: QGIS 3.22 forgets a field's widget when it is renamed.
    layer.triggerRepaint()
