-- Hoops that close into a hollow ball.
-- The grammar is from Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012.
return ug.cave {
  axiom = "W",
  rules = { "W -> W+[X]", "X -> YYYYYYYYY", "Y -> FoFoFoFo" },
  iterations = 20,
  yaw = 10, pitch = 10, roll = 0,
  radius = 32,
  erosion = {},
}
