-- A maze of gorges with no dead end: they follow the lines along which a noise is zero.
local f = ug.field
local narrowness = ug.param("narrowness", 4, {
  min = 2, max = 9, help = "How narrow the gorges are; more brings their walls closer",
})

-- 0 in the middle of a gorge, and nearly 1 far from any. Noise in 3D leans the walls.
local function remoteness(flat)
  local line = f.perlin { size = 1000, flat = flat } + 1.36 * f.perlin { size = 435, flat = flat }
  return 1 - f.clamp(1 - f.abs(line) / 2.36, 0, 1) ^ narrowness
end

local crags = f.perlin { size = 25.5, octaves = 3, lacunarity = 2.05 }
local ledges = f.perlin { size = { 160, 7, 160 }, octaves = 2 }
local walls = (remoteness(false) - 0.13) * 500 / narrowness + 9 * crags + 4.5 * ledges

-- The floor dips along the middle, where water gathers; the top is a plateau.
local floor = 6 + 9 * f.ramp(remoteness(true), 0, 0.12) + 2.5 * crags - f.y
local plateau = 104 + 12 * f.perlin { size = 140, octaves = 4, flat = true } - f.y

return ug.terrain {
  field = f.union(f.intersection(walls, plateau, 5), floor, 9),
  view = { 1536, 512, 1536 }, viewer = { 0, 45, 0 }, clearance = 18,
  rock = { pattern = "sandstone" },
  layers = {
    ug.layer { pattern = "sand", max_slope = 32 },
    ug.layer { pattern = "grass", max_slope = 25, where = (13.5 - f.y) * 0.6 + 5 * crags },
    ug.layer { pattern = "sandstone", color = "#93563a", min_slope = 115 },
  },
  water = { level = 10.5, color = "#1f5557" },
  fog_color = "#ecdcc8", fog_distance = 900,
}
