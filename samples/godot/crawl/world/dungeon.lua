-- A cave that winds east from a cliff, with vaults around it. forest.lua takes its ground and its
-- cave from here, so the two need the same seed.
local f = ug.field

-- The cave is centred on the origin. Its bends are as wide to the left as to the right, so its
-- mouth is on the X axis for every seed. It has one radius and no slope, so its floor is level.
local bend = math.random(30, 50) * (math.random(2) == 1 and 1 or -1)
local cave = ug.cave {
  axiom = "M F(1.5) +(a) F(0.7) [+(a) F(0.4)] -(2 * a) F(1.4) [-(a) F(0.4)] +(2 * a) F(0.9)",
  rules = { "M -> [+(90) F(0.1) -(105) F(0.5)] [-(90) F(0.12) +(100) F(0.7)]" }, -- a wide mouth
  constants = { a = bend }, iterations = 1, radius = 6, size = 136,
  erosion = { 0.4, 0.4, 0.4 }, floor_erosion = 0.15, surface = "smooth", color = "#7f7a72",
}

-- A dell whose floor is level with the cave's. Cliffs all round it keep the player in.
local FLOOR, CENTER, RADIUS = -3.3, -58, 28
local from_center = ((f.x - CENTER) ^ 2 + f.z ^ 2 + 1) ^ 0.5
local off_path = f.ramp(f.abs(f.z), 5, 14)
local outside = from_center - RADIUS + 6 * f.perlin { size = 24, flat = true } * off_path
local hummocks = 1.4 * f.perlin { size = 14, octaves = 2, flat = true } * off_path
local cliffs = 11 * f.ramp(outside, -2, 4) + 14 * f.ramp(outside, 0, 45)
local blocks = -2.6 * f.worley { size = { 6, 3.5, 6 } } + 2.5 * f.perlin { size = 9, octaves = 2 }
local crags = blocks * f.ramp(outside, -2, 1) * f.ramp(outside, 10, 3)

return ug.dungeon {
  ground = FLOOR + hummocks + cliffs + crags - f.y,
  cave = cave,
  room_count = 5, cave_doors = 3, spacing = 10, locks = 1,
  props = { ug.prop { shape = "stalactite", where = "cave_ceiling" } },
}
