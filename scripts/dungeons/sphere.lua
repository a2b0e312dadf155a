-- Rooms around one vast hollow, with ledges and bridges between its doors, after an example of
-- Hönig, 2012.
local rooms = ug.param("rooms", 20, {
  min = 4, max = 200, integer = true, help = "Number of rooms in the dungeon",
})
local locks = ug.param("locks", 2, {
  min = 0, max = 4, integer = true, help = "Number of locked doors, each with a key to find",
})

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
  props = {
    ug.prop { shape = "stalagmite", where = "cave_floor", density = 0.0024, max_scale = 2.5 },
    ug.prop { shape = "stalactite", where = "cave_ceiling", density = 0.0024, max_scale = 3 },
    ug.prop {
      shape = "crystal", where = "cave_wall", density = 0.00072, color = "#8fb8ff", light = 30,
      min_scale = 1.5, max_scale = 3,
    },
  },
}
