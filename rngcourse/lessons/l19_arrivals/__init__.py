"""Lesson 19: Arrivals in time."""
