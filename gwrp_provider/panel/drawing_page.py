"""Step 1: open a file, look at its floor, and correct it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QInputDialog, QMenu, QPushButton, QWidget
from shapely import Geometry

from ...gwrp.base.messages import tr
from ...gwrp.building import LIFT, RAMP, STAIRS
from ...gwrp.editing import edits
from ...gwrp.editing.job import SurveyJob, reading_parameters
from ...gwrp.editing.stairs import without_stair_at
from ...gwrp.editing.summary import floor_sentence
from ...gwrp.files.sources import Kind
from ...gwrp.inputs.tables import number_in
from ..resources import EXAMPLE_DRAWING
from .desk import Desk
from .keeper import recent_jobs
from .page import Page
from .pointer import Spot
from .stair_tool import StairTool
from .tools import ClickTool, SketchTool
from .values_form import ValuesForm, choice_box
from .widgets import Entries, Fold, Words, button, column_of, grid_of, in_plain_words

#: So many metres across are shown round a doubt, unless the map is already closer.
_DOUBT_VIEW_M = 12
_ENDS = 2
_CORNERS = 4


def _point_fix(kind: str) -> Callable[[SurveyJob, Spot], SurveyJob]:
    return lambda job, spot: edits.with_fix(job, kind, spot.point)


class DrawingPage(Page):
    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        self.open_button = button(tr("Open a file…"), self._ask_for_drawing)
        self._recent = button(tr("Recent jobs"))
        self._recent.setMenu(QMenu(self._recent))
        self._recent.menu().aboutToShow.connect(self._list_recent_jobs)
        self._welcome = column_of(
            Words(tr("Open or drop a drawing, a PDF file, a picture, a model, a map or a job.")),
            button(tr("Try an example"), lambda: desk.open(EXAMPLE_DRAWING)),
        )
        self.size_label = Words()
        self.failure = Words(is_red=True)
        self._warnings = Words()
        self.doubts = Entries(tr("Doubts"))
        self.doubts.currentRowChanged.connect(self._go_to_doubt)
        self.doubts.clicked.connect(lambda index: self._go_to_doubt(index.row()))
        self._fixes = grid_of(self._fix_buttons())
        self._stairs = self._stair_tools()
        self._page_tools = grid_of(self._page_buttons())
        self._forms = {kind: ValuesForm(reading_parameters(kind)) for kind in Kind}
        for form in self._forms.values():
            form.changed.connect(self._set_values)
        self._inside_tool = ClickTool(
            desk, canvas, lambda job, spot: edits.with_inside(job, spot.point), is_once=True
        )
        hint = tr("Click in a room of the building that you mean.")
        self._inside = self.tool_button(tr("Pick the building"), hint, self._inside_tool)
        self._keepout = button(tr("Keep-out mask…"), self._ask_for_keepout)
        self._notes = Words()
        options = column_of(*self._forms.values(), self._inside, self._keepout, self._notes)
        self.options = Fold(tr("Unit and other options"), options)
        self.add(grid_of([self.open_button, self._recent]), self._welcome, self.size_label)
        self.add(self.failure, self._warnings)
        self.column.addWidget(self.doubts, 1)
        self.add(self._page_tools, self._fixes, self._stairs, self.options)
        self.column.addStretch()

    def _sketch_of_fix(self, kind: str, count: int = 0) -> SketchTool:
        def add(shape: Geometry) -> None:
            self.edit(lambda job: edits.with_fix(job, kind, shape))

        return SketchTool(self.desk, self.canvas, add, count)

    def _stair_tools(self) -> QWidget:
        kinds = choice_box(tr("Kind"))
        for title, kind in ((tr("Stair"), STAIRS), (tr("Ramp"), RAMP), (tr("Lift"), LIFT)):
            kinds.addItem(title, kind)
        drawing = StairTool(self.desk, self.canvas, kinds.currentData)
        removing = ClickTool(self.desk, self.canvas, lambda job, spot: without_stair_at(job, *spot))
        hint = tr("Click its foot. The map turns to the next level: click its head there.")
        return grid_of(
            [
                self.tool_button(tr("Draw a stair"), hint, drawing),
                kinds,
                self.tool_button(
                    tr("Remove a stair"), tr("Click the stair that is to go."), removing
                ),
            ]
        )

    def _page_buttons(self) -> list[QPushButton]:
        def square(corners: Geometry) -> None:
            squaring.left.emit()
            self.edit(lambda job: edits.squared(job, corners))

        def measure(line: Geometry) -> None:
            measuring.left.emit()
            self._ask_for_length(line)

        measuring = SketchTool(self.desk, self.canvas, measure, _ENDS)
        squaring = SketchTool(self.desk, self.canvas, square, _CORNERS)
        ends = tr("Click the two ends of a length that you know.")
        corners = tr("Click the four corners of the sheet, or of any rectangle round the plan.")
        return [
            self.tool_button(tr("Set the scale"), ends, measuring),
            self.tool_button(tr("Square a photo"), corners, squaring),
        ]

    def _ask_for_length(self, line: Geometry) -> None:
        def take(text: str) -> None:
            self.edit(lambda job: edits.with_known_length(job, line, number_in(text)))

        dialog = QInputDialog(self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(tr("Set the scale"))
        dialog.setLabelText(tr("How many metres is that?"))
        dialog.textValueSelected.connect(take)
        dialog.open()

    def _fix_buttons(self) -> list[QPushButton]:
        click = partial(ClickTool, self.desk, self.canvas)
        sketch = self._sketch_of_fix
        ending = tr("End with a right click, or the space bar.")
        tools = [
            (
                tr("This is wall"),
                tr("Click a line. All that is drawn like it is then wall."),
                click(_point_fix("wall")),
            ),
            (
                tr("Ignore this"),
                tr("Click a line. Nothing that is drawn like it is then wall."),
                click(_point_fix("ignore")),
            ),
            (tr("Add a wall"), tr("Click its two ends."), sketch("wall", _ENDS)),
            (
                tr("Open a door"),
                tr("Click the wall where there is a way through."),
                click(_point_fix("door")),
            ),
            (
                tr("Floor"),
                tr("Click the corners of an area that is floor. {ending}", ending=ending),
                sketch("floor"),
            ),
            (
                tr("Solid"),
                tr("Click the corners of an area that is no floor. {ending}", ending=ending),
                sketch("solid"),
            ),
            (
                tr("Remove a fix"),
                tr("Click the fix that is to go."),
                click(lambda job, spot: edits.without_fix_at(job, *spot)),
            ),
        ]
        return [self.tool_button(*each) for each in tools]

    def _ask_for_drawing(self) -> None:
        suffixes = [suffix for kind in Kind for suffix in kind.value]
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in suffixes)
        kinds = tr("Drawings, maps and buildings ({patterns})", patterns=patterns)
        self.ask_for_file(tr("Open a file…"), kinds, self.desk.open)

    def _ask_for_keepout(self) -> None:
        self.ask_for_file(
            tr("Keep-out mask"),
            tr("ROS maps (*.yaml *.yml)"),
            lambda file: self.edit(lambda job: edits.with_keepout(job, file)),
        )

    def _list_recent_jobs(self) -> None:
        menu = self._recent.menu()
        menu.clear()
        for path in recent_jobs():
            menu.addAction(path.name.replace("&", "&&"), partial(self.desk.open, path))

    def _set_values(self, values: dict[str, object]) -> None:
        self.edit(lambda job: edits.with_reading_values(job, values))

    def _go_to_doubt(self, row: int) -> None:
        if self.desk.current is None or row < 0:
            return
        job = self.desk.current.job
        point = job.layout.rows("doubts")[row].geometry
        self.desk.current.reveal(job.layout.rows("doubts")[row])
        if point is not None:
            units = [floor.frame.unit_m for floor in job.layout.usable_floors]
            width = _DOUBT_VIEW_M / units[0] if units and units[0] else 0
            self._inside_tool.bring_into_view(point.centroid, width)

    def show_job(self, job: SurveyJob | None) -> None:
        layout = job and job.layout
        kind = job.kind if job and job.layout.tables else None
        self._welcome.setVisible(kind is None)
        self._recent.setEnabled(bool(recent_jobs()))
        self._fixes.setVisible(kind in (Kind.DRAWING, Kind.PAGE, Kind.MODEL))
        self._stairs.setVisible(bool(layout and layout.floors[1:]))
        self._page_tools.setVisible(kind is Kind.PAGE)
        self.options.setVisible(job is not None)
        self._inside.setVisible(kind not in (Kind.SAVED, Kind.MODEL))
        self._keepout.setVisible(kind is Kind.MAP)
        doubts = (
            [in_plain_words(str(e.get("message"))) for e in layout.rows("doubts")] if layout else []
        )
        self.doubts.fill([f"{number}. {text}" for number, text in enumerate(doubts, 1)])
        self.doubts.setVisible(bool(doubts))
        if job is None:
            for label in (self.size_label, self.failure, self._warnings):
                label.say()
            return
        verdict = tr("Nothing in this reading is doubtful.")
        if doubts:
            verdict = tr(
                "Click each of the {count} doubts to look at it.",
                singular="Click the doubt to look at it.",
                count=len(doubts),
            )
        size = floor_sentence(job)
        self.size_label.say(size and f"{size} {verdict}")
        self.failure.say(job.layout.failure)
        self._warnings.say(*job.layout.warnings)
        self._notes.say(*job.layout.notes)
        for each, form in self._forms.items():
            form.setVisible(each is job.kind)
            form.show_values(job.values, {})
