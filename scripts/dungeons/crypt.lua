-- A small dungeon to spawn at run time: a few vaults around a winding cave, with one locked door.
local rooms = ug.param("rooms", 8, {
  min = 3, max = 40, integer = true, help = "Number of rooms in the dungeon",
})
local locks = ug.param("locks", 1, {
  min = 0, max = 2, integer = true, help = "Number of locked doors, each with a key to find",
})

return ug.dungeon {
  cave = ug.cave {
    axiom = "+(rand(360)) C P P C [+(rand(60, 110)) P C] -(rand(20, 70)) P C",
    rules = {
      "C -> [!(rand(11, 14)) F(0.3) +(rand(-90, 90)) !(9) F(0.5)]", -- a chamber with a bay
      "P -> !(rand(6, 8)) +(rand(-45, 45)) $ ^(rand(-12, 12)) F",   -- a passage
    },
    iterations = 1, radius = 8, size = 144, erosion = { 0.5, 1 },
  },
  room_count = rooms, cave_doors = 3, link_chance = 0.4, locks = locks,
  rooms = { ug.crypt { weight = 2, required = 1 }, ug.hall {}, ug.rotunda {} },
  props = {
    ug.prop { shape = "stalagmite", where = "cave_floor" },
    ug.prop { shape = "stalactite", where = "cave_ceiling" },
  },
}
