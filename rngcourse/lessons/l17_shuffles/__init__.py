"""Lesson 17: Dice, shuffles and samples."""
