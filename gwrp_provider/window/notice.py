"""The message that a missing package brings up in the QGIS window."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from ...gwrp.base.install import Host
from ...gwrp.base.messages import tr
from ..dependencies import dependency_problem, faulty_packages

if TYPE_CHECKING:
    from qgis.gui import QgsMessageBar


def show_dependency_problem(bar: QgsMessageBar) -> None:
    """If there is one: the message, which stays, and a button that copies the command."""
    problem = dependency_problem()
    if not problem:
        return
    command = Host.running().command(list(faulty_packages()))
    message = bar.createMessage("WEC-GWRP", escape(problem, quote=False))
    button = QPushButton(tr("Copy command"))
    button.clicked.connect(lambda: QApplication.clipboard().setText(command))
    message.layout().addWidget(button)
    bar.pushWidget(message, Qgis.MessageLevel.Warning, 0)
