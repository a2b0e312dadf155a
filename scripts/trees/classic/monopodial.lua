-- A trunk that keeps growing, with side branches that do the same (Honda, 1971).
-- The four variants are the constants of Liebemann, 2017, table 5.1.
local variants = {
  a = { a1 = 45, a2 = 35, r1 = 1.05, r2 = 0.9, d1 = 137.5, d2 = 70, s = 1 },
  b = { a1 = 60, a2 = 20, r1 = 1.05, r2 = 0.9, d1 = 137.5, d2 = 70, s = 1 },
  c = { a1 = 45, a2 = 35, r1 = 0.95, r2 = 0.9, d1 = 137.5, d2 = 70, s = 3.5 },
  d = { a1 = 77, a2 = -37, r1 = 1.05, r2 = 0.85, d1 = 137.5, d2 = -70, s = 2 },
}
local variant = ug.param("variant", "a", {
  choices = { "a", "b", "c", "d" }, help = "Preset of branching angles and lengths",
})

return ug.lsystem_tree {
  axiom = "F(s) A(1)",
  rules = {
    "A(l) -> F(l) [&(a1) B(l)] /(d1) A(l*r1)",
    "B(l) -> F(l) [-(a2) B(l*r2)] /(d2) B(l*r2)",
  },
  constants = variants[variant], iterations = 11,
  foliage = false, lods = 1,
}
