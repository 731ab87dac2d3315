"""What ``nbgrader_config.py`` imports in a course folder of version 0.1.0."""

from trough.labs.course.autograde import configure

__all__ = ["configure"]
