-- Every branch ends in three, and old wood keeps lengthening (Prusinkiewicz and Lindenmayer, 1990).
-- The four variants are the constants of Liebemann, 2017, table 5.3.
local variants = {
  a = { n = 6, a = 19, d1 = 95, d2 = 132, lr = 1.1, ls = 0.5 },
  b = { n = 8, a = 19, d1 = 137.5, d2 = 137.5, lr = 1.2, ls = 0.5 },
  c = { n = 8, a = 27, d1 = 77, d2 = 77, lr = 1.3, ls = 0.5 },
  d = { n = 8, a = 31, d1 = 120, d2 = 190, lr = 1.2, ls = 0.5 },
}
local constants = variants[ug.param("variant", "a", {
  choices = { "a", "b", "c", "d" }, help = "Preset of branching angles and lengths",
})]

return ug.lsystem_tree {
  axiom = "/(45) A",
  rules = {
    "A -> F(ls) [&(a) F(ls) A] /(d1) [&(a) F(ls) A] /(d2) [&(a) F(ls) A]",
    "F(l) -> F(l*lr)",
  },
  constants = constants, iterations = constants.n,
  bend = ug.param("droop", 0, { min = 0, max = 0.5, help = "How far gravity bends the branches" }),
  foliage = false, lods = 1,
}
