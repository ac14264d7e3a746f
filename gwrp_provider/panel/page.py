"""What the panel's four steps have in common."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsSettings
from qgis.gui import QgsMapCanvas, QgsScrollArea
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QFrame, QPushButton, QVBoxLayout, QWidget

from ...gwrp.editing.job import SurveyJob
from .desk import Desk
from .open_job import Edit
from .pointer import Pointer
from .widgets import button

LAST_FOLDER = "wec_gwrp/last_folder"


class Page(QgsScrollArea):
    """It shows the current job, and turns what the user does into edits."""

    #: What to do next, or what came of something.
    hinted = pyqtSignal(str)

    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.desk = desk
        self.canvas = canvas
        self.tools = dict[Pointer, QPushButton]()
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(QWidget())
        self.column = QVBoxLayout(self.widget())

    def add(self, *widgets: QWidget) -> None:
        """Under the others."""
        for widget in widgets:
            self.column.addWidget(widget)

    def show_job(self, job: SurveyJob | None) -> None:
        """For each step to fill in."""
        raise NotImplementedError

    def edit(self, change: Edit) -> None:
        """If it is refused, the widgets go back to what the job says."""
        current = self.desk.current
        if current is not None and not current.edit(change):
            self.show_job(current.job)

    def tool_button(self, text: str, hint: str, tool: Pointer) -> QPushButton:
        """It stays pressed while its tool is in use."""

        def toggle() -> None:
            if made.isChecked():
                self.canvas.setMapTool(tool)
                self.canvas.setFocus()
            else:
                self.canvas.unsetMapTool(tool)

        def leave() -> None:
            self.canvas.unsetMapTool(tool)
            made.setFocus()

        made = button(text, toggle, f"<p>{hint}</p>")
        made.setCheckable(True)
        tool.setButton(made)
        tool.activated.connect(lambda: self.hinted.emit(hint))
        tool.deactivated.connect(lambda: self.hinted.emit(""))
        tool.left.connect(leave)
        self.tools[tool] = made
        return made

    def put_tools_away(self) -> None:
        """When another step is shown, or none."""
        for tool in self.tools:
            self.canvas.unsetMapTool(tool)
            tool.forget()

    def ask_for_file(
        self, title: str, kinds: str, then: Callable[[Path], None], new_name: str = ""
    ) -> None:
        """One to open or, with a ``new_name``, one to write."""

        def chosen(file: str) -> None:
            QgsSettings().setValue(LAST_FOLDER, str(Path(file).parent))
            then(Path(file))

        dialog = QFileDialog(
            self, title, str(QgsSettings().value(LAST_FOLDER, Path.home().as_posix())), kinds
        )
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if new_name:
            dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            dialog.setDefaultSuffix(Path(new_name).suffix[1:])
            dialog.selectFile(new_name)
        else:
            dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(chosen)
        dialog.open()
