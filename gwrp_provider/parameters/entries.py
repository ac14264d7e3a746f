"""Each kind of dialog entry, with its help."""

from __future__ import annotations

import math
from typing import TypeVar, Union

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsPropertyDefinition,
)

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import Parameter

Entry = TypeVar("Entry", bound=QgsProcessingParameterDefinition)
#: What an algorithm lists: a declared parameter, any other entry, or an output.
Definition = Union[Parameter, QgsProcessingParameterDefinition, QgsProcessingOutputDefinition]

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
_LOWEST_NUMBER = -9999


def explained(parameter: Entry, text: str, advanced: bool = False) -> Entry:
    """The parameter with its help, and folded away if it is ``advanced``."""
    parameter.setHelp(text)
    if advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def source(
    name: str,
    label: str,
    text: str,
    kinds: list[QgsProcessing.SourceType],
    optional: bool = False,
    advanced: bool = False,
) -> QgsProcessingParameterFeatureSource:
    """An input layer."""
    return explained(
        QgsProcessingParameterFeatureSource(name, label, kinds, optional=optional), text, advanced
    )


def sink(
    name: str,
    label: str,
    text: str,
    kind: QgsProcessing.SourceType,
    optional: bool = False,
    default: bool = True,
) -> QgsProcessingParameterFeatureSink:
    """An output layer; an optional one is ticked in the dialog by ``default``."""
    return explained(
        QgsProcessingParameterFeatureSink(
            name, label, kind, optional=optional, createByDefault=default
        ),
        text,
    )


def file(
    name: str, label: str, text: str, kinds: str, optional: bool = False
) -> QgsProcessingParameterFile:
    """An input file."""
    kinds += ";;" + tr("All files (*.*)")
    entry = QgsProcessingParameterFile(name, label, optional=optional, fileFilter=kinds)
    return explained(entry, text)


def dialog_entry(parameter: Parameter) -> QgsProcessingParameterDefinition:
    """The definition that QGIS needs for a declared parameter."""
    name = parameter.id
    label = parameter.label
    default = parameter.default
    optional = parameter.optional or default is None
    if parameter.options:
        options = [option() for option in parameter.options]
        entry = QgsProcessingParameterEnum(name, label, options, False, default, optional)
    elif parameter.kind is bool:
        entry = QgsProcessingParameterBoolean(name, label, default, optional)
    elif parameter.kind is str:
        entry = QgsProcessingParameterString(name, label, default or None, optional=optional)
    else:
        types = QgsProcessingParameterNumber.Type
        kind = types.Integer if parameter.kind is int else types.Double
        least = _LOWEST_NUMBER if parameter.may_be_negative else 0
        entry = QgsProcessingParameterNumber(name, label, kind, default, optional, minValue=least)
        if parameter.most < math.inf:
            entry.setMaximum(parameter.most)
        if parameter.starts_empty:  # An optional field shows what is below its least as "Not set".
            entry.setGuiDefaultValueOverride(-1)
        entry.setMetadata({"widget_wrapper": {"decimals": parameter.decimals}})
    if parameter.per_feature:
        template = QgsPropertyDefinition.StandardPropertyTemplate.DoublePositive
        entry.setIsDynamic(True)
        entry.setDynamicLayerParameterName("INPUT")
        entry.setDynamicPropertyDefinition(QgsPropertyDefinition(name, label, template))
    texts = [text() for text in (parameter.help, parameter.when_empty) if text]
    return explained(entry, " ".join(texts), parameter.advanced)


def as_optional(definition: Definition) -> Definition:
    """An output layer that may be skipped; anything else as it is."""
    if isinstance(definition, QgsProcessingParameterFeatureSink):
        optional = QgsProcessingParameterDefinition.Flag.FlagOptional
        definition.setFlags(definition.flags() | optional)
    return definition
