-- Ten thousand trees, from twelve that are grown.
return ug.scatter {
  count = ug.param("trees", 10000, { min = 1, max = 1000000, integer = true, help = "How many" }),
  width = 800, stand_size = 70, patchiness = 0.3,
  species = { "../trees/oak.lua", "../trees/birch.lua", "../trees/pine.lua", "../trees/spruce.lua" },
}
