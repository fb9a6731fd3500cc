"""Lesson 20: Streams and fair comparisons."""
