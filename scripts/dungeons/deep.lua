-- Rooms around a cave that plunges, with ramps cut down it, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 20, { min = 4, max = 200, integer = true, help = "How many" })
local locks = ug.param("locks", 2, { min = 0, max = 4, integer = true, help = "Locked doors" })

local cave = ug.cave {
  axiom = "F",
  rules = { "F -> F+FoFg-FuzF" },
  iterations = 6,
  yaw = 285, pitch = 255, roll = 255,
  radius = 13,
  erosion = { 0.5 },
}

return ug.dungeon {
  cave = cave,
  room_count = rooms, cave_doors = 6, locks = locks, lods = 4,
}
