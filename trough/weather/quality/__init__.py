"""Checks and repairs on rows that are already read. Each returns its warnings in words."""
