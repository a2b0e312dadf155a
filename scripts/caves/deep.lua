-- A tangle of shafts, deeper than it is wide.
-- The grammar is from Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012.
return ug.cave {
  axiom = "F",
  rules = { "F -> F+FoFg-FuzF" },
  iterations = 6,
  yaw = 285, pitch = 255, roll = 255,
  radius = 13,
  erosion = { 0.5 },
}
