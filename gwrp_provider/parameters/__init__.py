"""The entries of the algorithms' dialogs."""
