local height = ug.param("height", 2, { min = 1, max = 9, unit = "m", help = "Of the trunk" })
local leafy = ug.param("leafy", false)

return ug.lsystem_tree {
  axiom = "F(h) A", rules = { "A -> [&F A] /(137) F(0.4) A" }, constants = { h = height },
  iterations = 3, foliage = leafy,
}
