-- Rooms around a cave that climbs in coils, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 24, { min = 4, max = 200, integer = true, help = "How many" })
local locks = ug.param("locks", 2, { min = 0, max = 4, integer = true, help = "Locked doors" })

local cave = ug.cave {
  axiom = "YYFYF",
  rules = { "F -> F-YX-X---", "X -> F$F++F-X", "Y -> oYX--XX++" },
  iterations = 8,
  yaw = 250, pitch = 1, roll = 0,
  radius = 14,
  erosion = { 0.5 },
}

return ug.dungeon {
  cave = cave,
  room_count = rooms, cave_doors = 7, locks = locks, lods = 4,
}
