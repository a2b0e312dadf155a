-- A cave that runs east from a cliff, with vaults around it. hill.lua takes its ground from here.
local f = ug.field

-- A meadow level with the cave's floor, a cliff 38 m west of the origin, and a hill behind that.
local bays = 9 * f.perlin { size = 60, octaves = 2, flat = true } * f.ramp(f.abs(f.z), 5, 25)
local east = f.x + 38 + bays
local away = f.ramp(-f.sphere(0, { -45, 0, 0 }), 25, 170)
local rolling = 34 * f.perlin { size = 210, octaves = 4, flat = true } * away
local flanks = 1 - f.ramp(f.abs(f.z), 50, 190)
local hill = 16 * f.ramp(east, -5, 11) + 24 * f.ramp(east, 0, 80)
local blocks = f.worley { size = { 7, 4.5, 7 } } * -3.2 + 5 * f.perlin { size = 13, octaves = 2 }
local crags = blocks * f.ramp(east, -5, 0) * f.ramp(east, 18, 6)

return ug.dungeon {
  ground = -4.2 + hill * flanks + rolling - f.y + crags,
  cave = ug.cave {
    axiom = "[+(32) !(7) F(0.75)] [-(42) !(6) F(0.7)] F F C +(50) P C -(100) P P C +(100) P C",
    rules = { "C -> [+(60) F(0.4)] [-(70) F(0.4)]", "P -> F(0.8)" }, -- chambers and passages
    iterations = 1, radius = 8, size = 200, erosion = { 0.5, 1 }, floor_erosion = 0.2,
    surface = "smooth", color = "#7f7a72",
  },
  room_count = 6, cave_doors = 3, locks = 1,
  props = { ug.prop { shape = "stalactite", where = "cave_ceiling" } },
}
