-- A cherry tree, colonized into a broad crown: in blossom, in leaf or in fruit.
local height = ug.param("height", 7, {
  min = 3, max = 14, unit = "m", help = "Height of the fully grown tree",
})
local age = ug.param("age", 1, {
  min = 0, max = 1, help = "Age of the tree, from a sapling at 0 to fully grown at 1",
})
local spread = ug.param("spread", 1, {
  min = 0.6, max = 1.5, help = "Factor on the width of the crown",
})
local season = ug.param("season", "blossom", {
  choices = { "blossom", "leaf", "fruit", "bare" }, help = "What the tree bears",
})
local in_blossom = season == "blossom"

return ug.colonized_tree {
  volumes = {
    ug.ellipsoid {
      center = { 0, height * 0.62, 0 }, points = 1500,
      radii = { height * 0.56 * spread, height * 0.35, height * 0.56 * spread },
    },
  },
  influence_radius = height * 0.3, kill_radius = height * 0.055, step = height * 0.04,
  trunk_height = height * 0.24, tropism = { 0, 0.1, 0 },
  age = age, trunk_radius = height * 0.028, pipe_exponent = 2,
  bark = { pattern = "smooth", color = "#4e3a34", texture_size = 0.6, reduction = 0.004 },
  foliage = {
    enabled = season ~= "bare", shape = "toothed", color = "#48662a", accent = "#7a9440",
    count = in_blossom and 0 or 2600, size = height * 0.07, reach = 0.25,
  },
  blossoms = { enabled = in_blossom, count = 2000, size = height * 0.052, color = "#e6a2ba" },
  fruit = { enabled = season == "fruit", count = 500, size = height * 0.035 },
  max_triangles = 30000,
}
