"""Find codes inside free text."""
