from antcode.cli import main

main(prog_name="antcode")
