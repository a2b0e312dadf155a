-- Male fern: a shuttlecock of arching fronds on a short rootstock.
local height = ug.param("height", 0.9, {
  min = 0.3, max = 2, unit = "m", help = "Height of the fully grown fern",
})
local age = ug.param("age", 1, {
  min = 0, max = 1, help = "Age of the fern, from a young plant at 0 to fully grown at 1",
})
local spread = ug.param("spread", 1, { min = 0.6, max = 1.5, help = "How far the fronds lean out" })
local density = ug.param("density", 1, {
  min = 0, max = 1.5, help = "Factor on the amount of foliage; 0 leaves the fern bare",
})
local color = ug.param("color", "#386428", { help = "Colour of the foliage" })

-- Crown(t) adds one frond a step, from the old outer ones to the young upright ones.
return ug.lsystem_tree {
  modules = { "Crown" },
  axiom = "/(rand(360)) !(h*0.07) F(h*0.03) Crown(0)",
  rules = {
    [[Crown(t) : t < 1 -> /(rand(120, 155)) F(h*0.03/fronds)
      [&(w*mix(58, 12, t) + rand(-7, 7)) ~(0.65 + 0.35*sin(30 + 125*t))] Crown(t + 1/fronds)]],
  },
  constants = { h = height, w = spread, fronds = math.max(26 * density, 1) }, iterations = 35,
  age = age, flare = 0, collision = false, lod_distance = 4,
  bark = { pattern = "scaly", color = "#4a3524", texture_size = 0.3, sides = { 6 } },
  foliage = {
    enabled = density > 0, kind = "fronds", shape = "fern", color = color, accent = "#6c983c",
    size = height * 1.25, aspect = 3.2, variation = 0.18, droop = 0.6,
  },
}
