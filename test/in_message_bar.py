"""Run inside QGIS by test_install.py: read the plugin's message, and press its button."""

import os
from pathlib import Path

from qgis import utils
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QPushButton, QTextBrowser


def main():
    out = Path(os.environ["GWRP_OUT"])
    try:
        (message,) = [
            item for item in utils.iface.messageBar().items() if item.title() == "WEC-GWRP"
        ]
        message.findChild(QPushButton).click()
        shown = message.findChild(QTextBrowser).toPlainText()
        (out / "bar.txt").write_text(f"{shown}\n{QApplication.clipboard().text()}")
        utils.iface.mainWindow().grab().save(str(out / "bar.png"))
    finally:
        os._exit(0)


QTimer.singleShot(500, main)
