"""`python -m tubesim`."""

from tubesim.cli import main

main()
