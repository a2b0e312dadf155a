-- A shipped script that is turned and scaled, one of the project's, and one that is hidden.
return ug.level {
  actors = {
    ug.actor {
      name = "gate", script = "trees/shrub.lua", position = { 10, 0, 0 }, rotation = { 0, 90, 0 },
      scale = 2,
    },
    ug.actor { script = "missing.lua", hidden = true },
    ug.actor {
      script = ug.param("second", "typed.lua"), params = { height = 6, ["bark.sides"] = 5 },
    },
  },
}
