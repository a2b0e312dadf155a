-- A great ring with narrower side arms.
-- The grammar is from Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012.
return ug.cave {
  axiom = "F+[!+uFoF]gFz+[!+uFozzzzF]ggFzz+[!+uF]gFz+F+[!+oFuF]zF",
  rules = { "F -> F-F+FF+F-F" },
  iterations = 5,
  yaw = 60, pitch = 45, roll = 43,
  radius = 16, radius_decrement = 4,
  erosion = { 0.5 },
}
