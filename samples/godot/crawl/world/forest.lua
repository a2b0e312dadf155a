-- The wooded dell of dungeon.lua, left open where its cave comes out.
local f = ug.field
local dungeon = require "dungeon"

-- This is the distance from the edge of a path that winds a little, and is straight at the cave.
local bends = 3 * f.perlin { size = 18, flat = true } * f.ramp(f.x, -28, -42)
local off_path = f.abs(f.z + bends) - 1.1 + 0.8 * f.perlin(2)

-- The ground reaches this far into the cave, to hide the seam. On the floor that makes a sill.
local overlap = 0.08 + 0.17 * f.ramp(f.y, -2.6, -1.6)

return ug.terrain {
  field = dungeon.ground,
  openings = f.cave(dungeon.cave) - overlap,
  region = { enabled = true, from = { -128, -32, -64 }, size = { 128, 64, 128 } },
  layers = {
    ug.layer { pattern = "gravel", max_slope = 50 },
    ug.layer {
      pattern = "grass", color = "#4c6230", max_slope = 42,
      where = 2 * off_path + 50 * f.ramp(f.y, 0, 3),
    },
  },
  fog_distance = 1300,
  plants = ug.scatter {
    spacing = 2.2, max_slope = 35,
    exclusions = {
      ug.box { center = { -50, -2, 0 }, size = { 50, 8, 5 } }, -- the path
      ug.sphere { center = { -32, -3, 0 }, radius = 8 },       -- a glade before the cave
    },
    species = {
      ug.species { script = "trees/spruce.lua", variants = 1, min_height = 4 },
      ug.species { script = "trees/pine.lua", variants = 1, weight = 0.6, max_height = 4 },
      ug.species { script = "trees/birch.lua", variants = 2, min_scale = 0.6, max_height = 4 },
      ug.species { script = "trees/fern.lua", variants = 2, weight = 9, max_scale = 1.7 },
    },
  },
}
