"""`seakeep theory`: one subcommand for each declared calculator."""
