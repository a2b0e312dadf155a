-- This level has a turned actor, a parameter, a property path, a seed above 32 bits and a hidden
-- actor.
return ug.level {
  version = 1,
  actors = {
    ug.actor {
      name = "tall", script = "twig.lua", params = { length = 8 },
      position = { 3, 1, -5 }, rotation = { 10, 40, 20 }, scale = 2,
    },
    ug.actor { name = "wood", script = "wood.lua", seed = 5000000000, params = { count = 4 } },
    ug.actor { name = "spare", script = "twig.lua", hidden = true },
  },
}
