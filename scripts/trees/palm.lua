-- Coconut palm: a ringed, leaning stem with a head of arching fronds.
local height = ug.param("height", 11, {
  min = 3, max = 25, unit = "m", help = "Height of the fully grown tree",
})
local age = ug.param("age", 1, {
  min = 0, max = 1, help = "Age of the tree, from a sapling at 0 to fully grown at 1",
})
local spread = ug.param("spread", 1, {
  min = 0.6, max = 1.5, help = "Factor on the length of the fronds",
})
local density = ug.param("density", 1, {
  min = 0, max = 1.5, help = "Factor on the amount of foliage; 0 leaves the tree bare",
})
local color = ug.param("color", "#3f6626", { help = "Colour of the foliage" })
local lean = ug.param("lean", 18, {
  min = 0, max = 40, unit = "degrees", help = "Angle by which the stem leans",
})

-- Trunk(t) and Head(t) each add one segment or frond a step, t being the share that is done.
return ug.lsystem_tree {
  modules = { "Trunk", "Head" },
  axiom = "/(rand(360)) !(r*2) F(h*0.02) Trunk(0, lean*rand(0.5, 1.3))",
  rules = {
    [[Trunk(t, a) : t < 0.99 -> !(r*mix(2, 1.35, t)) &(a*select(t < 0.15, 0.5, -0.075))
      F(h*0.07) Trunk(t + 1/12, a)]],
    "Trunk(t, a) -> !(r*1.9) F(r*1.5) [&(120) ~R] [/(130) &(120) ~R] [/(245) &(120) ~R] Head(0)",
    [[Head(t) : t < 1 -> /(rand(128, 147)) !(r*mix(1.9, 0.9, t)) F(r*2.5/fronds)
      [&(mix(112, 14, t) + rand(-7, 7)) ~(0.6 + 0.4*sin(50 + 115*t))] Head(t + 1/fronds)]],
  },
  constants = {
    h = height * 0.86, r = 0.09 + height * 0.008, lean = lean, fronds = math.max(34 * density, 1),
  },
  iterations = 60,
  age = age, flare = 0.9,
  bark = { pattern = "ringed", color = "#8a7d68", sides = { 14 }, reduction = 0.0006 },
  foliage = {
    enabled = density > 0, kind = "fronds", color = color, accent = "#839a42",
    size = (2.8 + height * 0.17) * spread, aspect = 3, variation = 0.12, droop = 0.62,
  },
  fruit = { enabled = age > 0.6, size = 0.9, color = "#7d7a2c" },
}
