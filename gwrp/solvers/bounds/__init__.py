"""Lower bounds on the length of any route from which every wall can be seen."""
