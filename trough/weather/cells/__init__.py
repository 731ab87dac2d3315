"""From a file to columns of numbers. Nothing here knows a provider, or where the sun is.

``packing`` unpacks, ``table`` turns any container into rows of text, a ``layout`` says where the
columns are, and ``body`` reads them.
"""
