from seakeep.cli.app import main

main()
