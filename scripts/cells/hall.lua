-- A roofless hall of pillars, arcades and pools, learned from one bay typed as layers.
local width = ug.param("width", 36, {
  min = 12, max = 96, help = "Number of cells along each side of the hall",
})

-- Each layer is 12 by 12 cells, and wraps.
local function layer(blank, rows)
  local all = {}
  for row = 1, 12 do
    all[row] = rows[row] or blank:rep(12)
  end
  return table.concat(all, " ")
end

local pool, rim, foot = "______~~~___", ".....=...=..", "===...===..."
local shafts = layer(".", { [2] = ".#.....#....", [8] = ".#.........." })

return ug.wfc {
  symbols = "_~=#+^",
  colors = {
    { 0.55, 0.5, 0.44 }, { 0.2, 0.5, 0.62 }, { 0.7, 0.64, 0.54 },
    { 0.9, 0.86, 0.76 }, { 0.8, 0.62, 0.3 }, { 0.66, 0.36, 0.26 },
  },
  layers = {
    layer("_", { [7] = pool, [8] = pool, [9] = pool }),
    layer(".", {
      foot, foot, foot,
      [6] = ".....=====..", [7] = "===" .. rim:sub(4), [8] = "===" .. rim:sub(4),
      [9] = "===" .. rim:sub(4), [10] = ".....=====..",
    }),
    shafts, shafts, shafts, shafts,
    layer(".", { [2] = "+++...+++...", [8] = "+++........." }),
    layer(".", { [2] = "^^^^^^^^^...", [8] = "^^^........." }),
    layer(".", {}),
  },
  pattern_size = 3, symmetry = 4, periodic = true, ground = true,
  size = { width, 9, width }, cell_size = 0.5,
  zones = {
    ug.wfc_zone { from = { 0, 8, 0 }, kind = 0, fixed = true }, -- open sky ends every pillar
    -- A clear rim, so that nothing is cut where the hall wraps.
    ug.wfc_zone { from = { 0, 1, 0 }, to = { 0, 8, width }, kind = 0, fixed = true },
    ug.wfc_zone { from = { 0, 1, 0 }, to = { width, 8, 0 }, kind = 0, fixed = true },
    ug.wfc_zone { kind = 4, weight = 40 },
    ug.wfc_zone { kind = 2, weight = 0.3 },
    ug.wfc_zone { kind = 6, weight = 6 },
  },
}
