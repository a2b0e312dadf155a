-- Rooms around one vast hollow, with ledges and bridges between its doors, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 20, { min = 4, max = 200, integer = true, help = "How many" })
local locks = ug.param("locks", 2, { min = 0, max = 4, integer = true, help = "Locked doors" })

local cave = ug.cave {
  axiom = "W",
  rules = { "W -> W+[X]", "X -> YYYYYYYYY", "Y -> FoFoFoFo" },
  iterations = 20,
  yaw = 10, pitch = 10, roll = 0,
  radius = 32,
  erosion = {},
}

return ug.dungeon {
  cave = cave,
  room_count = rooms, cave_doors = 6, locks = locks, lods = 4,
}
