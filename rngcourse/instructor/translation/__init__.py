"""Translating the course: finding its English, and keeping and applying a language's catalogues."""
