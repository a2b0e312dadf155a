-- Rolling hills below a range of ridged mountains.
local f = ug.field
local height = ug.param("height", 45, { min = 0, max = 120, help = "Of the hills, in metres" })
local peaks = ug.param("peaks", 190, { min = 0, max = 300, help = "Of the mountains, in metres" })

local rolling = f.perlin { size = 320, octaves = 5, roughness = 0.42, flat = true }
local crests = f.perlin { size = 520, octaves = 7, roughness = 0.47, ridged = true, flat = true }
local range = f.ramp(f.simplex { size = 1900, flat = true }, -0.25, 0.7)
local ground = 14 + rolling * height * 1.6 + range * f.clamp(crests, 0, 1) ^ 2 * peaks * 1.3

return ug.terrain { field = ground - f.y, viewer = { 0, 70, 0 }, heading = { 0, -0.15, 1 } }
