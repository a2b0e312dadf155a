-- Winding passages that climb slowly.
-- The grammar is from Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012.
return ug.cave {
  axiom = "YYFYF",
  rules = { "F -> F-YX-X---", "X -> F$F++F-X", "Y -> oYX--XX++" },
  iterations = 8,
  yaw = 250, pitch = 1, roll = 0,
  radius = 14,
  erosion = { 0.5 },
}
