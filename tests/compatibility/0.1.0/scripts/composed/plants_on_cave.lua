return ug.scatter {
  width = 30, spacing = 4,
  surface = { script = ug.cave { axiom = "F", size = 96, radius = 8 }, position = { 0, 2, 0 } },
}
