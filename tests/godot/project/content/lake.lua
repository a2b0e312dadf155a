-- A grassy slope that rises out of water at a height of 1.
return ug.terrain {
  field = ug.field.x * 0.25 - ug.field.y, region = { from = -16, size = 32 }, water = { level = 1 },
  layers = { ug.layer { pattern = "grass" } }, fog_distance = 100,
}
