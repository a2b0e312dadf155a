-- A cave from a grammar, furnished with dripstone, pillars, chests and pools.
local density = ug.param("density", 0.08, { min = 0, max = 0.5, help = "How crowded the floor is" })

return ug.furnished_cave {
  cave = ug.cave {
    axiom = "F", rules = { "F -> F+FFF" }, iterations = 3, yaw = 68, pitch = 0, roll = 0,
    radius = 7, size = 96, voxel_size = 0.5, erosion = { 0.5 }, surface = "smooth", lods = 1,
  },
  things = {
    ug.furnishing { symbol = "A", shape = "stalagmite" },
    ug.furnishing { symbol = "V", shape = "stalactite" },
    ug.furnishing { symbol = "I", shape = "pillar" },
    ug.furnishing { symbol = "c", shape = "chest", color = "#a8702c" },
    ug.furnishing { shape = "water", color = "#2f7088" },
  },
  columns = {
    "AAA......VV", "AA.......VVV", "A........V", "AA........", "A.........", "........VVV",
    ".........VV", "..........V", "IIIIIIII", "c........",
  },
  density = density,
}
