"""Many floors as independent jobs, in this process or on an executor."""
