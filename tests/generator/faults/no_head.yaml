block: main
registers: []
