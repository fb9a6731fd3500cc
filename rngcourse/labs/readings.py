"""Putting a lab's reading together. Each part is a whole sentence, so that it can be translated."""


def sentences(*parts: str) -> str:
    """Return these sentences as one line, leaving out any that is empty."""
    return " ".join(part.strip() for part in parts if part)
