"""Cost, proven gap, time and memory, against baselines. Run with ``make benchmark``."""
