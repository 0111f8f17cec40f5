"""Designations of Russian broadcast antennas, and the norms behind them."""

__version__ = "0.1.0"
