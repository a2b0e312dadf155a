local side = ug.param("side", 4, { min = 2, max = 9, help = "Cells along each side" })

return ug.automaton { size = { side, 2, side }, generations = 0 }
