-- Rooms around a great ring of passages, after an example of Hönig, 2012.
local rooms = ug.param("rooms", 24, {
  min = 4, max = 200, integer = true, help = "Number of rooms in the dungeon",
})
local locks = ug.param("locks", 2, {
  min = 0, max = 4, integer = true, help = "Number of locked doors, each with a key to find",
})

local cave = ug.cave {
  axiom = "F+[!+uFoF]gFz+[!+uFozzzzF]ggFzz+[!+uF]gFz+F+[!+oFuF]zF",
  rules = { "F -> F-F+FF+F-F" },
  iterations = 5,
  yaw = 60, pitch = 45, roll = 43,
  radius = 16, radius_decrement = 4,
  erosion = { 0.5 },
}

return ug.dungeon {
  cave = cave,
  room_count = rooms, cave_doors = 7, locks = locks, lods = 4,
  props = {
    ug.prop { shape = "stalagmite", where = "cave_floor", density = 0.008, max_scale = 2.5 },
    ug.prop { shape = "stalactite", where = "cave_ceiling", density = 0.008, max_scale = 3 },
    ug.prop {
      shape = "crystal", where = "cave_wall", density = 0.0024, color = "#b08cff", light = 16,
      min_scale = 1.5, max_scale = 3,
    },
  },
}
