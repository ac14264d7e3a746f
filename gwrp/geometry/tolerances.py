"""Every geometric tolerance, in metres, each with its reason. Their order matters."""

#: Local coordinates are rounded to this many decimals. A double holds a coordinate in the
#: millions to about 1e-9, so one drawing gives one floor whatever its origin or unit.
DECIMALS = 8

#: A corner this near a sight line touches it, for the verifier. Above the rounding, and below
#: ``NARROW``, so that the verifier never closes a slit that the search looks through.
TOUCH = 5e-8

#: A point this near a region or a triangle is in it: borders count, and points computed on
#: them carry rounding.
BORDER = 1e-7

#: A beam of sight narrower than this has no width, and ends.
NARROW = 2e-7

#: Vertices this near each other, or a wall, are joined to it. Rings that touch in the drawing
#: miss or cross by less than this after a change of CRS.
SNAP = 1e-6

#: What written plans promise (0.01 mm), and therefore what the verifier allows.
OUTPUT = 1e-5

#: How far a stop may have moved when its coordinates were rounded to a millimetre, as the report
#: prints them. Checking a plan allows for this.
PRINTED = 7.5e-4

#: Unseen floor with less area than this for each metre of its border is a rounding error.
SLIVER = 10 * OUTPUT
