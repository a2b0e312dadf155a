-- Low hills with shrubs, and a short view.
local f = ug.field

return ug.terrain {
  field = ug.param("height", 8) * f.perlin { size = 60, flat = true } - f.y,
  view = 128, levels = 2, water = { level = -3 },
  plants = ug.scatter {
    spacing = 25, species = { ug.species { script = "trees/shrub.lua", variants = 1 } },
  },
}
