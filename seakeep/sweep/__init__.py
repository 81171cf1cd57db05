"""Many cases, on threads or a cluster."""
