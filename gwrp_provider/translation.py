"""Send all text, the engine's too, through Qt's translations."""

from __future__ import annotations

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..gwrp.base.messages import set_translator
from .resources import ROOT

#: All messages share one Qt context.
CONTEXT = "gwrp"


class Translation:
    """The translation for one locale, while it is installed."""

    def __init__(self) -> None:
        self._translator = QTranslator()

    def install(self, locale: str | None) -> bool:
        """Use the nearest translation, such as ``de`` for ``de_CH``. Say whether there is one."""
        found = bool(self._translator.load(f"wec_gwrp_{locale or 'en'}", str(ROOT / "i18n")))
        if found:
            QCoreApplication.installTranslator(self._translator)
            set_translator(lambda text: QCoreApplication.translate(CONTEXT, text.encode()))
        return found

    def remove(self) -> None:
        """Go back to English."""
        set_translator(None)
        QCoreApplication.removeTranslator(self._translator)
