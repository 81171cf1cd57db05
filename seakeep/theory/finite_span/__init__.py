"""A flat planing plate of finite beam, as the lower half of a thin wing."""
