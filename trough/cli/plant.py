"""``trough plant`` and ``trough size``."""
