import networkx as nx
import numpy as np
import oracle
import pytest
from layers import placed
from shapely import Point
from shapes import PILLAR


def test_the_travel_graph_carries_the_shortest_paths(run, layer):
    points = [(1, 4), (9, 4), (5, 7), (4, 3)]
    done = run(
        "travelgraph",
        INPUT=layer(placed(PILLAR)),
        CANDIDATES=layer(*(placed(Point(p)) for p in points)),
    )
    graph = nx.Graph((row.from_id, row.to_id, {"weight": row.length_m}) for row in done["OUTPUT"])
    found = [[nx.dijkstra_path_length(graph, i, j) for j in range(1, 5)] for i in range(1, 5)]
    assert np.array(found) == pytest.approx(oracle.walking_distances(PILLAR, points))
