-- A small tree with a parameter of every type.
local height = ug.param("height", 4, {
  min = 1, max = 20, unit = "m", help = "Height of the trunk",
})
local forks = ug.param("forks", 2, { min = 0, max = 6, integer = true })
local tip = ug.param("tip", "F(1)")

return ug.lsystem_tree {
  axiom = ("F(%.17g)"):format(height) .. ("/(100) [&(40) " .. tip .. "]"):rep(forks), lods = 1,
  tropism = ug.param("lean", { 0, -1, 0 }),
  foliage = ug.param("leafy", false) and {},
  bark = {
    color = ug.param("color", "#605040"),
    pattern = ug.param("pattern", "furrowed", { choices = { "furrowed", "papery" } }),
  },
}
