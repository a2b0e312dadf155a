return ug.level {
  version = 1,
  actors = {
    ug.actor { name = "Rock", script = "blocks.lua", seed = 4, params = { side = 3 } },
    ug.actor {
      name = "Rock", script = "blocks.lua", position = { 8, 0, -2.5 }, rotation = { 0, 90, 0 },
    },
    ug.actor { name = "old wall", script = "blocks.lua", seed = 2, scale = { 1, 2, 1 } },
  },
}
