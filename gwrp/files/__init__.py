"""From a user's file to a building, and from a plan to the files that are saved."""
