-- Chambers, arches and pillars, which cells form by following the majority of their neighbours.
return ug.automaton {
  rule = "13-26/14-26/2/M",
  size = { 56, 18, 56 },
  density = ug.param("rock", 0.49, {
    min = 0.44, max = 0.54, help = "Share of the cells that start as rock",
  }),
  generations = 8,
  boundary = "alive",
  tunnels = true, tunnel_radius = 1.5,
  cell_size = 1.5,
  surface = "smooth",
}
