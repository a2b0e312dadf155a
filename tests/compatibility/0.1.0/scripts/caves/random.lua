-- A different cave for every seed, from a grammar that the seed invents.
local radius = ug.param("radius", 7, { min = 4, max = 14, help = "Passage radius in voxels" })

return ug.cave {
  random_grammar = true, angle_jitter = 10,
  radius = radius, size = 288,
  erosion = { 0.5, 0.5, 0.5 }, floor_erosion = 0.2, -- rough vaults over a trodden floor
  surface = "smooth", lods = 4,
}
