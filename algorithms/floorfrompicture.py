"""``gwrp:floorfrompicture``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of
from ..gwrp.base.reader_rules import PictureRules
from ..gwrp_provider.parameters import buildings, entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class FloorFromPicture(Algorithm):
    GROUP = "prepare"
    PAGE = "pictures"

    def displayName(self) -> str:
        return tr("Floor from PDF or picture")

    def keywords(self) -> str:
        return tr("PDF,PNG,JPEG,TIFF,scan,photo,image,import,floor plan,trace")

    def paragraphs(self) -> list[str]:
        return [
            tr("Reads floors, doors and rooms from a plan in a PDF file, a scan or a photo."),
            tr(
                "<b>Give the scale in one way:</b> as that of the page, as the size of a pixel, or "
                "as two points and the length between them. Otherwise it is guessed."
            ),
            tr(
                "<b>Look at the floor over the page.</b> The walls are guessed from how they look. "
                "To correct them, draw fixes in a layer with the field <i>kind</i>, and run again. "
                "In the panel, each fix is a click."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            entries.file(
                "FILE",
                tr("PDF file or picture"),
                tr("A floor plan as PDF, PNG, JPEG or TIFF."),
                tr("PDF files and pictures ({patterns})", patterns=buildings.PAGE_PATTERNS),
            ),
            *buildings.page_options(parameters_of(PictureRules).values()),
            shared.inside(),
            buildings.fixes(),
            shared.floors_sink(),
            buildings.parts(),
            *buildings.doors_and_rooms(),
            *buildings.other_outputs(),
            buildings.page(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.from_file import floor_from_page

        floor_from_page(run)
