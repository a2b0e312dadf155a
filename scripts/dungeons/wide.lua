-- Rooms around a flat maze of halls, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 28, { min = 4, max = 200, integer = true, help = "How many" })
local locks = ug.param("locks", 2, { min = 0, max = 4, integer = true, help = "Locked doors" })

local cave = ug.cave {
  axiom = "F",
  rules = { "F -> F+FFF" },
  iterations = 7,
  yaw = 68, pitch = 0, roll = 0,
  radius = 16,
  erosion = { 0.5 },
}

return ug.dungeon {
  cave = cave,
  room_count = rooms, cave_doors = 8, locks = locks, lods = 4,
}
