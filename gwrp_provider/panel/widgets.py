"""Small parts of the panel."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QGridLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...gwrp.base.messages import tr

#: It has its own ground, so that it can be read in any theme.
_RED = "color: #a00000; background: #ffe6e3; padding: 4px"
_LEAST_LIST_ROWS = 4


@lru_cache(1)
def _labels() -> dict[str, str]:
    algorithm = QgsApplication.processingRegistry().algorithmById("gwrp:planfromfile")
    definitions = algorithm.parameterDefinitions() if algorithm else ()
    return {each.name(): each.description().partition(" (")[0] for each in definitions}


def in_plain_words(message: str) -> str:
    """With each parameter that it names called by its label."""

    def label(found: re.Match[str]) -> str:
        return tr("“{label}”", label=_labels()[found[0]]) if found[0] in _labels() else found[0]

    return re.sub(r"(?<![\w/\\.-])[A-Z][A-Z_]{2,}(?![\w/\\-])", label, message)


class Words(QLabel):
    """Plain text that wraps, and takes no room while it is empty."""

    def __init__(self, text: str = "", is_red: bool = False) -> None:
        super().__init__()
        self.setStyleSheet(_RED if is_red else "")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setText(text)
        if not text:
            self.hide()

    def say(self, *paragraphs: str) -> None:
        """In the place of what it said."""
        self.setText("\n".join(map(in_plain_words, filter(None, paragraphs))))
        self.setVisible(bool(self.text()))


def button(text: str, act: Callable[[], object] | None = None, tip: str = "") -> QPushButton:
    """Enter presses it, as the space bar does."""
    made = QPushButton(text)
    made.setAutoDefault(True)
    made.setToolTip(tip)
    if act is not None:
        made.clicked.connect(lambda: act())
    return made


def grid_of(widgets: Iterable[QWidget], columns: int = 2) -> QWidget:
    """Row by row."""
    holder = QWidget()
    layout = QGridLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for rank, widget in enumerate(widgets):
        layout.addWidget(widget, *divmod(rank, columns))
    return holder


def column_of(*widgets: QWidget) -> QWidget:
    """One under the other."""
    return grid_of(widgets, 1)


class Fold(QWidget):
    """Content that is folded away at first."""

    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self._content = content
        self.header = QToolButton()
        self.header.setText(title)
        self.header.setCheckable(True)
        self.header.setAutoRaise(True)
        self.header.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.header.toggled.connect(self._unfold)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.header)
        layout.addWidget(content)
        self._unfold(False)

    def _unfold(self, is_open: bool) -> None:
        self.header.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._content.setVisible(is_open)


class Entries(QListWidget):
    """Lines of text, perhaps each with a box to tick."""

    #: A row, and whether it is ticked now.
    ticked = pyqtSignal(int, bool)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight((_LEAST_LIST_ROWS + 1) * self.fontMetrics().height())
        self.itemChanged.connect(self._tell)

    def _tell(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self.row(item), item.checkState() == Qt.CheckState.Checked)

    def fill(self, texts: Sequence[str], ticks: Sequence[bool] = ()) -> None:
        """The rows are changed in place, so that the list keeps its position."""
        self.blockSignals(True)
        while self.count() > len(texts):
            self.takeItem(self.count() - 1)
        self.addItems(list(texts[self.count() :]))
        for row, text in enumerate(texts):
            self.item(row).setText(text)
        for row, is_ticked in enumerate(ticks):
            state = Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
            self.item(row).setCheckState(state)
        self.blockSignals(False)
