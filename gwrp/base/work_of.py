"""What each operation is charged, in nominal seconds. Work is counted so that results repeat.

Each charge is a fixed part, for the Python around a numpy call, and a part for each element. They
were read off profiles of the benchmark's plans on one core, so a nominal second is of the order of
a real one there: ``make benchmark ARGS="--only work"`` compares the two. Changing one changes
how far a search gets, and so changes plans.
"""

# Sight and paths


def beam_step(beams: int) -> float:
    """Take beams one triangle further."""
    return 1.2e-4 + 3e-7 * beams


def piece_lookup(pieces: int) -> float:
    """Gather the pieces of the triangles that hold some points."""
    return 2e-8 * pieces


def piece_tests(pieces: int, points: int) -> float:
    """Test the points of one triangle against its pieces."""
    return 1.5e-5 + pieces * (8e-8 + 1.2e-8 * points)


def dijkstra(sources: int, edges: int, nodes: int) -> float:
    """Shortest paths from some sources."""
    return sources * (1e-8 * edges + 2e-7 * nodes)


def floyd_warshall(nodes: int) -> float:
    """Shortest paths between all nodes."""
    return 5e-10 * nodes**3


def distances_via_hubs(links: int, hubs: int, points: int) -> float:
    """Join points' first steps to the hubs' distances."""
    return 6e-10 * links * (hubs + points)


def distance_rows(points: int) -> float:
    """Set up the rows of a distance table."""
    return 2e-5 * points


#: Rank walls by how many corners of a region see them.
CORNER_RANKING = 3e-4


def overlay(vertices: int) -> float:
    """Intersect two regions."""
    return 8e-5 + 1.5e-6 * vertices


# Set cover


def cover_step(entries: int, rows: int) -> float:
    """One step on the linear program of a set cover."""
    return 5e-5 + 1.5e-9 * entries + 5e-9 * rows


def odd_sets(columns: int) -> float:
    """Look for cuts."""
    return 2e-3 + 1.5e-4 * columns


def cover_swap(columns: int, missing: int, rows: int) -> float:
    """Swap one row of a cover for another."""
    return 3e-5 + 4e-7 * columns + 5e-6 * missing + 6e-8 * rows


# Tours and their bound


def reordering(stops: int, kicks: int, hubs: int) -> float:
    """Table the distances among stops, and shorten their tour."""
    return 3.5e-4 * kicks + stops * (2e-4 + 3e-7 * hubs)


def walk_extension(entries: int) -> float:
    """Extend the shortest walks by one region's gates."""
    return 7e-6 + 4.5e-10 * entries


def gate_table(ends: int, view_size: float) -> float:
    """The distances among the ends of gates, where a point sees so many triangles."""
    return 3e-3 + ends * (3e-7 * view_size + 3e-8 * ends)


def branching(depth: int, gates: int) -> float:
    """Value the children of one order of regions."""
    return 5e-5 + depth * (5e-6 + 1.5e-9 * gates)


# The whole-wall search

#: One step of ruin and recreate, apart from what it calls; one pass of 2-opt.
ANNEALING_STEP = 6e-5
TWO_OPT = 2.5e-5
#: See whether a stop could slide to a better place; try one such place.
POLISH_LOOK = 1e-4
POLISH_TRIAL = 7e-4


def candidate_draw(points: int, entries: int) -> float:
    """Draw a round's candidates, and table what they see."""
    return 0.005 + 1.6e-5 * points + 5e-8 * entries


def detours(legs: int, nodes: int) -> float:
    """What each node would add to each leg."""
    return 1.9e-5 + 4e-9 * legs * nodes


def seers_of(walls: int) -> float:
    """Find the candidates that see all of some walls."""
    return 1e-5 + 4e-7 * walls


def greedy_insertion(walls: int, nodes: int) -> float:
    """Choose the candidate that sees most of some walls for what it adds."""
    return 3e-5 + walls * (4e-7 + 4e-10 * nodes)


def sole_walls(stops: int) -> float:
    """Find the walls that each stop alone sees."""
    return 4e-7 * stops


# The published methods


def linear_program(rows: int, entries: int) -> float:
    """Build and solve one round of the relaxation."""
    return float(0.01 + 4e-6 * entries + 8e-8 * rows * entries**0.75)


# The partial-cover search


def element_pass(elements: int) -> float:
    """One pass over all elements."""
    return 5e-5 + 2e-9 * elements


def nearest_nodes(count: int) -> float:
    """Find and draw the candidates near some stops."""
    return 2e-4 + 3e-7 * count


def patch(elements: int, runs: int, stops: int) -> float:
    """Cut a patch out of the whole problem, and put it back."""
    return 3e-3 + 1e-8 * elements + 8e-8 * runs + 4e-6 * stops


def swap_step(elements: int, runs: int, has_links: bool) -> float:
    """Compare all the swaps of one step, and make one."""
    return 5e-4 + 1.5e-4 * has_links + 1.2e-8 * elements + 5e-8 * runs


def order_step(positions: int) -> float:
    """What the order of scans adds to a step of swaps, on so many positions of a tour."""
    return 2e-4 + 1e-5 * positions


def link_table(elements: int, runs: int) -> float:
    """Prepare to test the links among some nodes."""
    return 3e-4 + 8e-9 * elements + 6e-8 * runs


def link_row(elements: int, runs: int) -> float:
    """Test one node's overlap with all the others."""
    return 5e-5 + 3e-9 * elements + 2.5e-9 * runs


def sight_lines(pairs: int) -> float:
    """Test lines against walls."""
    return 1.5e-4 + 2e-8 * pairs


def roadmap_search(nodes: int, reached: int) -> float:
    """Shortest paths from one waypoint, up to the horizon."""
    return 2e-4 + 4e-8 * nodes + 3e-7 * reached


def weak_view_step(beams: int) -> float:
    """Take the beams of the survey's bound one triangle further."""
    return 2e-4 + 4e-7 * beams


# Terrain


def hub_row(nodes: int, hubs: int) -> float:
    """Estimate the walks from one node to some others."""
    return 3e-5 + 2e-8 * hubs + 4e-8 * nodes


def viewshed(cells: int) -> float:
    """Sweep the cells in range of one observer."""
    return 1e-5 + 3e-8 * cells


def draw(elements: int, entries: int, nodes: int, legs: int) -> float:
    """Value every candidate of a patch, and draw one."""
    return 1.6e-4 + 6e-9 * elements + 1e-9 * entries + legs * (4e-6 + 1.5e-9 * nodes)
