-- Every branch ends in a fork (Aono and Kunii, 1984).
-- The four variants are the constants of Liebemann, 2017, table 5.2.
local variants = {
  a = { a1 = 5, a2 = 65, r1 = 0.9, r2 = 0.75, d1 = 50, d2 = 50 },
  b = { a1 = 20, a2 = 50, r1 = 0.9, r2 = 0.75, d1 = 50, d2 = 50 },
  c = { a1 = 35, a2 = 35, r1 = 1.0, r2 = 0.8, d1 = 50, d2 = 50 },
  d = { a1 = 30, a2 = 40, r1 = 0.95, r2 = 0.9, d1 = 110, d2 = 110 },
}
local variant = ug.param("variant", "b", {
  choices = { "a", "b", "c", "d" }, help = "Preset of branching angles and lengths",
})

return ug.lsystem_tree {
  axiom = "F(1) A(1.5)",
  rules = {
    "A(l) -> F(l) [&(a1) B(l*r1)] /(180) [&(a2) B(l*r2)]",
    "B(l) -> F(l) [+(a1) /(d1) B(l*r1)] [-(a2) \\(d2) B(l*r2)]",
  },
  constants = variants[variant], iterations = 10,
  foliage = false, lods = 1,
}
