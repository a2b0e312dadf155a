-- Halls without end between a floor and a roof, with columns, dripstone, lakes and skylights.
local f = ug.field
local height = ug.param("height", 70, {
  min = 30, max = 120, help = "Height of the halls, in metres",
})

local rough = f.perlin { size = 22, octaves = 3 }
local swell = f.perlin { size = 130, octaves = 2, flat = true }

-- 1 at the points of a cell noise, and 0 some way from them.
local function spikes(size, reach)
  return f.clamp((-reach - f.worley { size = size, flat = true }) / (1 - reach), 0, 1)
end
local floor = 4 + f.terrace(26 * swell, 5, 0.5) + 24 * spikes(17, 0.35) ^ 2 - f.y
local roof = f.y - height - 25 * swell + 42 * spikes(12, 0.2) ^ 2

-- Columns are thinnest halfway up.
local waist = (f.y / height * 2 - 1) ^ 2
local columns = (f.min(waist, 1) * 0.45 - 0.42 - f.worley { size = 75, flat = true }) * 36
local skylights = (-0.45 - f.worley { size = 150, flat = true }) * 70

local ceiling = f.subtraction(f.intersection(roof, height + 30 - f.y), skylights, 8)
local pillars = f.intersection(columns, height + 20 - f.y)

return ug.terrain {
  field = f.union(f.union(floor, ceiling), pillars, 12) + 3.5 * rough,
  viewer = { 0, 24, 0 }, clearance = 12, view = { 768, 512, 768 }, levels = 4, detail = 2.5,
  rock = { color = "#7d7468" },
  layers = {
    ug.layer { pattern = "gravel", max_slope = 30 },
    ug.layer { pattern = "grass", color = "#3f6444", max_slope = 42, where = 7 * rough + 0.6 },
    ug.layer { pattern = "sandstone", color = "#a08e72", min_slope = 100 },
  },
  water = { level = 0, color = "#1c7080" },
  sky = "cave", fog_color = "#3f6672", fog_distance = 230,
}
