-- A horseshoe of chambers, and a vaulted corridor that joins its two ends.
local roughness = ug.param("roughness", 0.5, {
  min = 0, max = 1, help = "How much of the cave's walls crumbles away",
})
local width = ug.param("width", 3, { min = 1.5, max = 4, help = "Corridor width in metres" })

return ug.cave {
  axiom = "+(80)CP+PC[--!(5)F+F(0.5)!(9)F(0.3)]+P+PC[-!(5)F-!(8)F(0.6)]+PC",
  rules = {
    "C -> [!(14)F(0.2)+!(10)F(0.7)][--!(11)oF(0.6)]", -- a chamber with two bays
    "P -> !(7)F-!(6)F+!(8)F(0.6)",                    -- a crooked passage
  },
  iterations = 1,
  yaw = 52, pitch = 12,
  radius = 8, size = 160,
  erosion = { roughness, 1 }, -- the second pass wears down what the first left standing
  corridors = {
    ug.corridor { from = { -20, 0, 18 }, to = { 22, 0, 27 }, width = width },
  },
}
