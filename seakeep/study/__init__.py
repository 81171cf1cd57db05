"""What the user asks for: schema, axes and the cases they make."""
