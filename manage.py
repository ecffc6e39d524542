#!/usr/bin/env python
from moonledger.cli import main

if __name__ == "__main__":
    main()
