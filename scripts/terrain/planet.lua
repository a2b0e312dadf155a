-- A small planet with continents, mountain chains and polar caps.
local f = ug.field
local radius = ug.param("radius", 400, {
  min = 150, max = 480, help = "Radius of the planet at sea level, in metres",
})

local altitude = -f.sphere(radius)
local swirl = function(variant) return 60 * f.perlin { size = 220, variant = variant } end
local continents = f.warp(f.simplex { size = 620, octaves = 5 }, swirl(1), swirl(2), swirl(3))
local crests = f.perlin { size = 170, octaves = 4, ridged = true }
local mountains = f.ramp(continents, 0.05, 0.4) * f.clamp(crests, 0, 1) ^ 3
local weather = f.perlin { size = 130, octaves = 4 }
local latitude = f.abs(f.y) / radius

return ug.terrain {
  field = 34 * continents + 26 * mountains - altitude,
  cell_size = 2, levels = 5, view = 4096, detail = 5,
  viewer = { 0.5 * radius, 0.9 * radius, 2.3 * radius }, heading = { -0.5, -0.9, -2.3 },
  planet = true, sky = "space", fog_color = "#8fc0ff", fog_distance = 1e5,
  water = { level = radius, color = "#12365c" },
  layers = {
    ug.layer { pattern = "grass", max_slope = 35, where = (15 - altitude) / 4 },
    ug.layer { pattern = "sand", where = f.max(1.5 - altitude, 14 * weather + 1 - 14 * latitude) },
    ug.layer { pattern = "snow", where = altitude / 3 + 26 * latitude ^ 3 + 5 * weather - 11 },
  },
}
