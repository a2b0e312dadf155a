-- Rooms around a flat maze of halls, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 28, {
  min = 4, max = 200, integer = true, help = "Number of rooms in the dungeon",
})
local locks = ug.param("locks", 2, {
  min = 0, max = 4, integer = true, help = "Number of locked doors, each with a key to find",
})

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
  props = {
    ug.prop { shape = "stalagmite", where = "cave_floor", density = 0.008, max_scale = 2.5 },
    ug.prop { shape = "stalactite", where = "cave_ceiling", density = 0.008, max_scale = 3 },
    ug.prop {
      shape = "crystal", where = "cave_wall", density = 0.0024, color = "#ffb060", light = 16,
      min_scale = 1.5, max_scale = 3,
    },
  },
}
