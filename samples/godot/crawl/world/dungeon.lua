-- A cave that winds east from a cliff, with vaults around it. forest.lua takes its ground and its
-- cave from here, so the two need the same seed.
local f = ug.field

-- The cave is centred on the origin. Its bends are as wide to the left as to the right, so its
-- mouth is on the X axis for every seed. It has one radius and no slope, so its floor is level.
local side = math.random(2) == 1 and 1 or -1
local bend = math.random(30, 50) * side
local cave = ug.cave {
  axiom = "M F(1.5) +(a) F(0.7) [+(a) F(0.4)] -(2 * a) F(1.4) [-(a) F(0.4)] +(2 * a) F(0.9)",
  rules = { "M -> [+(90) F(0.1) -(105) F(0.5)] [-(90) F(0.12) +(100) F(0.7)]" }, -- a wide mouth
  constants = { a = bend }, iterations = 1, radius = 6, size = 136,
  erosion = { 0.4, 0.4, 0.4 }, floor_erosion = 0.15, surface = "smooth", color = "#7f7a72",
}

-- A dell whose floor is level with the cave's. Cliffs all round it keep the player in.
local FLOOR, CENTER, RADIUS = -3.2, -56, 28
local from_center = ((f.x - CENTER) ^ 2 + f.z ^ 2 + 1) ^ 0.5
local off_path = f.ramp(f.abs(f.z), 5, 14)
local outside = from_center - RADIUS + 6 * f.perlin { size = 24, flat = true } * off_path
local hummocks = 1.4 * f.perlin { size = 14, octaves = 2, flat = true } * off_path
local cliffs = 11 * f.ramp(outside, -2, 4) + 14 * f.ramp(outside, 0, 45)
local blocks = -2.6 * f.worley { size = { 6, 3.5, 6 } } + 2.5 * f.perlin { size = 9, octaves = 2 }
local crags = blocks * f.ramp(outside, -2, 1) * f.ramp(outside, 10, 3)

-- Cool stone sets off the torches' warm light.
local hall = ug.hall { color = "#858a8c", floor_color = "#66686c" }
local crypt = ug.crypt { color = "#767d78", floor_color = "#585c60" }
local rotunda = ug.rotunda { color = "#948c80", floor_color = "#66686c" }

return ug.dungeon {
  ground = FLOOR + hummocks + cliffs + crags - f.y,
  cave = cave,
  -- Two rooms always open on the cave. The lock is planned from the start marker, so a single one
  -- could be the goal, with the key behind the door. Trails join doors and may run above or below
  -- the cave's floor, so one door is just inside the mouth, to lead the player onto them.
  placed = {
    ug.place { name = "near", room = hall, position = { -18, FLOOR, 34 * side } },
    ug.place { name = "far", room = crypt, position = { math.random(10, 25), FLOOR, -36 * side } },
  },
  links = {
    ug.link { from = "near", to = "cave", via = { { -20, FLOOR + 1.75, 14 * side } } },
    ug.link { from = "far", to = "cave" },
  },
  rooms = { hall, crypt, rotunda }, room_count = 5, cave_doors = 1, spacing = 10, locks = 1,
  corridor = { color = "#837f76" },
  props = { ug.prop { shape = "stalactite", where = "cave_ceiling" } },
}
