"""What each kind of algorithm does when it runs: read, call the engine, and write."""
