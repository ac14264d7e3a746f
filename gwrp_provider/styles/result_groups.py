"""When QGIS loads the results of a run: style them, and put them in a group of their own."""

from __future__ import annotations

import itertools

from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ..reading.layers import layer_behind
from ..window.closing import Window
from .applying import apply_style, let_page_show
from .levels import Levels, offer_levels

#: Styles from the bottom of the layer tree to the top.
_STACK = (
    "page",
    "parts",
    "floor",
    "rooms",
    "no_walk",
    "seen",
    "cells",
    "areas",
    "unseen",
    "lines",
    "doors",
    "stairs",
    "links",
    "walls",
    "route",
    "samples",
    "viewpoints",
    "doubts",
)
_RANK = "wec_gwrp/rank"
_JOB = "wec_gwrp/job"
#: QGIS keeps only the C++ half of a post-processor alive, and needs one per output.
_LIVE: list[_Receiver] = []


def job_of(value: object, context: QgsProcessingContext) -> str:
    """For a parameter's value that is a layer of an earlier run, the name of that job."""
    layer = layer_behind(value, context)
    return "" if layer is None else str(layer.customProperty(_JOB, ""))


class ResultGroup:
    """The group for one run, named ``title``, and numbered if that name is taken."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._group: QgsLayerTreeGroup | None = None
        #: The style of the layer that the map is to show whole, if any.
        self.zooms_to = ""
        self.has_page = False
        #: If they lie over each other.
        self.levels: Levels | None = None

    def receive(self, context: QgsProcessingContext, destination: str, style: str) -> None:
        """If QGIS is going to load this output, have it styled and grouped."""
        scratch = context.temporaryLayerStore().mapLayer(destination)
        if scratch is not None:  # The next step of a model may take it.
            self.claim(scratch)
        if context.willLoadLayerOnCompletion(destination):
            details = context.layerToLoadOnCompletionDetails(destination)
            _LIVE.append(_Receiver(self, style, details.project))
            details.setPostProcessor(_LIVE[-1])
            details.layerSortKey = _STACK.index(style)

    def claim(self, layer: QgsMapLayer) -> None:
        """Let what is planned on this layer have the same title."""
        layer.setCustomProperty(_JOB, self._title)

    def take(self, project: QgsProject, layer_id: str, style: str) -> bool:
        """Move a layer in, if it is in the project's tree yet."""
        root = project.layerTreeRoot()
        node = root.findLayer(layer_id)
        if node is None:
            return False
        if self._group is None or sip.isdeleted(self._group):
            names = (f"{self._title} ({n})" if n > 1 else self._title for n in itertools.count(1))
            self._group = root.insertGroup(0, next(n for n in names if not root.findGroup(n)))
        rank = _STACK.index(style)
        copy = node.clone()
        copy.setCustomProperty(_RANK, rank)
        ranks = [int(child.customProperty(_RANK, 0)) for child in self._group.children()]
        above = max((i for i, other in enumerate(ranks, 1) if other > rank), default=0)
        self._group.insertChildNode(above, copy)
        node.parent().removeChildNode(node)
        return True


class _Receiver(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, group: ResultGroup, style: str, project: QgsProject | None) -> None:
        super().__init__()
        self._group = group
        self._style = style
        self._project = project

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        apply_style(layer, self._style)
        self._group.claim(layer)
        if self._style == "floor" and self._group.has_page:
            let_page_show(layer)
        if self._group.levels is not None:
            offer_levels(layer, self._group.levels)
        if self._style == self._group.zooms_to and Window.current is not None:
            Window.current.zoom_to(layer)
        place = self._project or QgsProject.instance(), layer.id(), self._style
        if not self._group.take(*place):  # Some versions of QGIS add it to the tree afterwards.
            QTimer.singleShot(0, lambda: self._group.take(*place))
