"""A form for some parameters, made from their declarations."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLineEdit, QVBoxLayout, QWidget

from ...gwrp.base.parameters import Parameter
from ...gwrp.inputs.tables import number_in
from .widgets import Words

#: Of a choice, so that a long option does not widen the panel.
_LEAST_LETTERS = 12


def choice_box(name: str) -> QComboBox:
    """An empty one."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(_LEAST_LETTERS)
    return box


def _typed(parameter: Parameter, text: str) -> object:
    """What is no number stays text, for the parameter to refuse."""
    if parameter.kind is str or not math.isfinite(number := number_in(text)):
        return text
    return parameter.kind(number)


class ValuesForm(QWidget):
    """A value that is not the usual one is bold. Emptying a field brings the usual one back."""

    #: All values that are not the usual ones, by name.
    changed = pyqtSignal(object)

    def __init__(self, parameters: Mapping[str, Parameter]) -> None:
        super().__init__()
        self._parameters = parameters
        self._values = dict[str, Any]()
        self._usual = dict[str, Any]()
        self.fields = {name: self._field(each) for name, each in parameters.items()}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for name, field in self.fields.items():
            field.setToolTip(f"<p>{parameters[name].help()}</p>")
            field.setAccessibleName(parameters[name].label)
            if not isinstance(field, QCheckBox):
                layout.addWidget(Words(parameters[name].label))
            layout.addWidget(field)

    def _field(self, parameter: Parameter) -> QWidget:
        if parameter.kind is bool:
            box = QCheckBox(parameter.label)
            box.clicked.connect(partial(self._set, parameter.name))
            return box
        if parameter.options:
            choice = choice_box(parameter.label)
            choice.addItems([option() for option in parameter.options])
            choice.activated.connect(partial(self._set, parameter.name))
            return choice
        line = QLineEdit()
        line.editingFinished.connect(partial(self._take_text, parameter, line))
        return line

    def _take_text(self, parameter: Parameter, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            text = line.text().strip()
            self._set(parameter.name, _typed(parameter, text) if text else None)

    def _set(self, name: str, value: object) -> None:
        values = {**self._values, name: value}
        if value is None or value == self._usual[name]:
            del values[name]
        if values != self._values:
            self.changed.emit(values)
        else:
            self.show_values(self._values, self._usual)

    def show_values(self, values: Mapping[str, Any], usual: Mapping[str, Any]) -> None:
        """``usual`` has those that take the place of a parameter's default."""
        self._values = {name: values[name] for name in self.fields if name in values}
        self._usual = {name: usual.get(name, p.default) for name, p in self._parameters.items()}
        for name, field in self.fields.items():
            shown = self._parameters[name].shown
            value = self._values.get(name, self._usual[name])
            if isinstance(field, QCheckBox):
                field.setChecked(bool(value))
            elif isinstance(field, QComboBox):
                field.setCurrentIndex(int(value))
            elif not field.isModified():
                field.setText("" if value is None else shown(value))
            font = field.font()
            font.setBold(name in self._values)
            field.setFont(font)
