"""Help, with no network."""

import re
from pathlib import Path
from urllib.parse import unquote, urlparse


def test_help_opens_local_pages_whose_links_and_pictures_all_exist(plugin):
    from qgis.core import QgsApplication

    provider = QgsApplication.processingRegistry().providerById("gwrp")
    links = [urlparse(algorithm.helpUrl()) for algorithm in provider.algorithms()]
    assert {link.scheme for link in links} == {"file"}
    targets = [(Path(unquote(link.path)), link.fragment) for link in links]
    for page in targets[0][0].parent.glob("*.html"):
        for link in map(urlparse, re.findall(r'(?:href|src)="(.*?)"', page.read_text("utf-8"))):
            if link.scheme in ("", "file"):
                targets.append((page.parent / (unquote(link.path) or page.name), link.fragment))
    assert len(targets) > 50
    for path, section in targets:
        assert path.exists()
        assert not section or f'id="{section}"' in path.read_text("utf-8"), (path, section)
