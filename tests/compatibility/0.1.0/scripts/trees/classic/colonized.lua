-- Space colonization of one large sphere (Runions, Lane and Prusinkiewicz, 2007).
local points = ug.param("points", 5000, {
  min = 100, max = 500000, integer = true, help = "More attractors give a denser crown",
})

return ug.colonized_tree {
  volumes = { ug.sphere { center = { 0, 10, 0 }, radius = 10, points = points } },
  influence_radius = 2.5, kill_radius = 1, step = 0.2, max_iterations = 1000, max_children = 3,
  foliage = false, lods = 1,
}
