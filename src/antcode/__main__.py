"""Run the command line as `python -m antcode`."""

from antcode.cli import main

main(prog_name="antcode")
