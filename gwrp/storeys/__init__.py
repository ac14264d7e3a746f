"""One walk and one network through the floors that stairs join, and its shifts."""
