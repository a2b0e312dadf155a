-- A level maze of halls and pillars.
-- The grammar is from Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012.
return ug.cave {
  axiom = "F",
  rules = { "F -> F+FFF" },
  iterations = 7,
  yaw = 68, pitch = 0, roll = 0,
  radius = 16,
  erosion = { 0.5 },
}
