"""Speed, as a ratio to a peer in one run. ``make bench`` runs them all."""
