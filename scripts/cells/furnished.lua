-- A cave from a grammar, furnished with dripstone, pillars, chests and pools.
local density = ug.param("density", 0.006, {
  min = 0, max = 0.05, help = "How crowded with furnishings the cave is",
})

-- The sample is a room on a bed of rock. Its ponds are given by their depth, and have every kind of
-- shore, so that water can fill any hollow.
local ponds = {
  "000000000000000",
  "011102220120210",
  "012102220210120",
  "011102220000000",
  "000000000110200",
  "010102020122020",
  "001000200112100",
  "011102220201210",
  "012201220022120",
  "022102100220210",
  "000000000000000",
}

-- Upright things, each from floor to ceiling, at a column and a row behind the ponds.
local posts = {
  { 2, 13, "AAAA........" }, { 3, 14, "AA.........." }, { 5, 13, "A..........." },
  { 7, 13, "AAAAA....VVV" }, { 9, 13, ".......VVVVV" }, { 10, 14, "..........VV" },
  { 12, 13, "IIIIIIIIIIII" }, { 14, 13, "c..........." }, { 7, 15, "...........V" },
}

local function cell(x, y, z)
  if y <= 3 then
    local depth = tonumber(ponds[z] and ponds[z]:sub(x, x) or 0)
    return y > 3 - depth and "~" or "#"
  end
  for _, post in ipairs(posts) do
    if post[1] == x and post[2] == z and y < 16 then
      return post[3]:sub(y - 3, y - 3)
    end
  end
  return y == 16 and "#" or "."
end

local layers = {}
for y = 1, 16 do
  local text = {}
  for z = 1, 16 do
    for x = 1, 15 do
      text[#text + 1] = cell(x, y, z)
    end
    text[#text + 1] = " "
  end
  layers[y] = table.concat(text)
end

return ug.furnished_cave {
  cave = ug.cave {
    axiom = "F", rules = { "F -> F+FFF" }, iterations = 3, yaw = 68, pitch = 0, roll = 0,
    radius = 7, size = 96, voxel_size = 0.5, erosion = { 0.5 }, surface = "smooth", lods = 1,
  },
  things = {
    ug.furnishing { symbol = "A", shape = "stalagmite", color = "#b5a58f" },
    ug.furnishing { symbol = "V", shape = "stalactite", color = "#b5a58f" },
    ug.furnishing { symbol = "I", shape = "pillar", color = "#b5a58f", weight = 0.15 },
    ug.furnishing { symbol = "c", shape = "chest", color = "#6b4226", weight = 1.5, scale = 1.8 },
    ug.furnishing { symbol = "~", shape = "water", color = "#1c5468", weight = 20 },
  },
  layers = layers,
  density = density,
}
