"""``trough atlas``."""
