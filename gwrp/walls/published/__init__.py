"""Methods 1 to 3: the Traveling View Planning Problem over a finite set of candidates."""
