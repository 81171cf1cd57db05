"""One self-contained HTML page of some results, for a client."""
