-- A cave on one level, with a passage held open at its west end and another at its east.
return ug.automaton {
  rule = "2D/(<4)/(>4)/2/M",
  size = { 80, 56 },
  density = ug.param("rock", 0.52, {
    min = 0.4, max = 0.6, help = "Share of the cells that start as rock",
  }),
  generations = 6,
  boundary = "alive",
  pins = {
    ug.pin { path = { { 0, 28 }, { 12, 28 } }, radius = 2 },
    ug.pin { path = { { 67, 28 }, { 79, 28 } }, radius = 2 },
  },
  tunnels = true, tunnel_radius = 1.5,
  surface = "smooth", height = 4, detail = 3,
}
