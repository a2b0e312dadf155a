-- A red slope that rises by a quarter of X out of blue water, and is green where Z is positive.
local f = ug.field
return ug.terrain {
  field = f.x * 0.25 - f.y, region = { from = -16, size = 32 },
  rock = { color = { 0.8, 0.1, 0.1 } },
  layers = { ug.layer { pattern = "grass", color = { 0.1, 0.8, 0.1 }, where = f.z } },
  water = { level = 1, color = { 0.1, 0.1, 0.8 } },
  fog_color = { 0, 1, 1 }, fog_distance = 20,
}
