-- One colonized tree in two volumes: a flat tier under a round top.
return ug.colonized_tree {
  volumes = {
    ug.cylinder { center = { 0, 5.5, 0 }, radius = 5.5, height = 2.5, points = 2200 },
    ug.sphere { center = { 0, 9, 0 }, radius = 3.5, points = 1600 },
  },
  influence_radius = 2, kill_radius = 0.45, step = 0.2, tropism = { 0, 0.15, 0 },
  foliage = false, lods = 1,
}
