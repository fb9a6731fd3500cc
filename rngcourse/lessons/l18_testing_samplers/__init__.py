"""Lesson 18: Is my sampler right?"""
