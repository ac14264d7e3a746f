"""Read a ROS map or keep-out mask: a YAML file, and the image that it names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from ...base.arrays import Floats, Mask
from ...base.errors import InputError
from ...base.messages import Warn, tr
from ..files import file_head
from .grid import Description, Grid, classified, described
from .images import image_greys

_MOST_YAML_BYTES = 100_000
#: A smaller yaw moves nothing by a cell.
_LEAST_YAW_DEGREES = 1e-3


def _ros_image(path: Path, warn: Warn) -> tuple[Description, Floats, Mask]:
    """What a YAML file says, and the whole greys and the opaque cells of its image."""
    head = file_head(path, _MOST_YAML_BYTES)
    try:
        # OpenCV begins its files with a directive that is no YAML.
        values = yaml.safe_load(head.replace(b"%YAML:1.0", b"").replace(b"\t", b" "))
    except yaml.YAMLError as error:
        raise InputError(
            tr(
                "{file} is no YAML file, or is cut off. Choose the .yaml file that was saved "
                "beside the map's image.",
                file=path.name,
            )
        ) from error
    description = described(values, path.name)
    named = description.image.replace("\\", "/")
    # A map that was saved on the robot may name its image by the path that it had there.
    places = [path.parent / named, path.parent / Path(named).name]
    image = next((place for place in places if place.is_file()), None)
    if image is None:
        raise InputError(
            tr(
                "{file} names the image {image}, which is missing. Put it in the same folder.",
                file=path.name,
                image=description.image,
            )
        )
    grey, opaque = image_greys(image)
    if abs(description.yaw_degrees) > _LEAST_YAW_DEGREES:
        warn(
            tr(
                "The origin of {file} has a yaw of {yaw:.3g} degrees, and the map was turned by "
                "it. Nav2's costmaps ignore a yaw, so there the stops would be in the wrong place. "
                "For Nav2, set the third number of origin to 0 and build the floor again.",
                file=path.name,
                yaw=description.yaw_degrees,
            )
        )
    return description, grey.round(), opaque | (description.reading.mode == "raw")


def read_ros_map(path: Path, warn: Warn, thresholds: Mapping[str, Any]) -> Grid:
    """The map that a YAML file describes, with the user's thresholds in place of its own."""
    description, grey, opaque = _ros_image(path, warn)
    reading = replace(description.reading, **thresholds)
    return classified(grey, opaque, description.transform(len(grey)), reading, warn)


def read_keepout(path: Path, warn: Warn) -> Grid:
    """A mask, of which only the occupied cells count."""
    description, grey, opaque = _ros_image(path, warn)
    transform = description.transform(len(grey))
    mask = classified(grey, opaque, transform, description.reading, lambda _: None)
    if (mask.struck & ~mask.occupied).any():
        warn(
            tr(
                "{file} has grey cells that fall short of its occupied threshold. Nav2 may drive "
                "over those, and so may the route. Paint them black to keep out of them.",
                file=path.name,
            )
        )
    return mask
