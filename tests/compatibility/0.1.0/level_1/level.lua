return ug.level {
  version = 1,
  actors = {
    ug.actor {
      name = "gate \"tree\"",
      script = "tree.lua",
      seed = 4,
      params = {
        ["bark.texture_size"] = "0.5", height = "3", leafy = true, tropism = { 0, -1, 0.5 },
      },
      position = { 10, 0, -2.5 },
      rotation = { 10, 90, 0 },
      scale = { 1, 2, 1 },
    },
    ug.actor {
      script = "tree.lua",
      scale = 1.5,
    },
    ug.actor {
      name = "spare",
      script = "tree.lua",
      seed = 9,
      hidden = true,
    },
  },
}
