"""From a weather file to columns of numbers. Nothing here knows where the sun is.

``table`` turns any container into rows of text, ``formats`` finds the layout of those rows, and
``body`` reads the columns that the layout names.
"""
