local f = ug.field
local cave = f.cave { cave = { axiom = "F+F", size = 96, radius = 8 }, seed = 3 }
return ug.terrain {
  field = f.subtraction(-f.y, cave),
  region = { from = { -32, -32, -32 }, size = { 64, 64, 64 } },
}
