-- A small tree with a parameter of each kind.
local length = ug.param("length", 2, { min = 0.7, max = 9 })
ug.param("count", 3, { integer = true })
ug.param("bare", true)
ug.param("tint", "#ff0000")
ug.param("lean", { 0, 1, 0.5 })
ug.param("label", "twig")
ug.param("shape", "round", { choices = { "flat", "round" } })
return ug.lsystem_tree { axiom = "F(1)[+F(l)]F(l)", constants = { l = length }, foliage = false }
