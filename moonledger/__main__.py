from moonledger.cli import main

main()
