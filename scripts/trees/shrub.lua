-- A garden shrub: many stems that fill a mound, in leaf and, if wanted, in flower.
local height = ug.param("height", 1.8, {
  min = 0.5, max = 4, unit = "m", help = "Height of the fully grown shrub",
})
local age = ug.param("age", 1, {
  min = 0, max = 1, help = "Age of the shrub, from a young plant at 0 to fully grown at 1",
})
local spread = ug.param("spread", 1, {
  min = 0.6, max = 1.5, help = "Factor on the width of the crown",
})
local density = ug.param("density", 1, {
  min = 0, max = 1.5, help = "Factor on the amount of foliage; 0 leaves the shrub bare",
})
local color = ug.param("color", "#355826", { help = "Colour of the foliage" })
local flowers = ug.param("flowers", false, { help = "Puts the shrub in bloom" })

-- Three balls, shifted by the seed, keep the outline from looking clipped, and a skirt
-- brings the leaves down to the ground.
local volumes = {}
for i = 1, 3 do
  local turn = (i + math.random() * 0.6) * 2 * math.pi / 3
  local radius = height * (0.34 + 0.1 * math.random())
  local away = height * 0.32 * spread
  local top = height * (i == 1 and 0.82 or 0.5 + 0.25 * math.random())
  volumes[i] = ug.sphere {
    center = { away * math.cos(turn), math.max(top - radius, radius * 0.8), away * math.sin(turn) },
    radius = radius, points = 280,
  }
end
volumes[4] = ug.cylinder {
  center = { 0, height * 0.12, 0 }, radius = height * 0.62 * spread, height = height * 0.2,
  points = 300,
}

return ug.colonized_tree {
  volumes = volumes,
  influence_radius = height * 0.4, kill_radius = height * 0.075, step = height * 0.055,
  max_children = 4,
  age = age, trunk_radius = height * 0.022, tip_radius = 0.002, flare = 0, collision = false,
  lod_distance = 3,
  bark = {
    pattern = "smooth", color = "#5c4c3a", texture_size = 0.4,
    sides = { 6, 4, 3 }, reduction = 0.006,
  },
  foliage = {
    enabled = density > 0, color = color, accent = "#648a38",
    count = math.floor(1000 * density), size = height * 0.15, reach = 0.3,
  },
  blossoms = { enabled = flowers, count = 160, size = height * 0.12, color = "#f6f0f4" },
}
