"""From the user's features to tidy floors in local metres: units, repair, drawings."""
