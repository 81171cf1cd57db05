"""Wave resistance: bodies in water of any depth, and an air cushion on ice."""
