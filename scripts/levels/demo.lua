-- Both kinds of tree, beside a cave with a corridor.
return ug.level {
  version = 1,
  actors = {
    ug.actor { script = "../caves/corridor.lua", seed = 1, position = { 0, 5, -26 }, scale = 0.6 },
    ug.actor { script = "../trees/classic/tiered.lua", seed = 1, position = { -16, 0, 10 } },
    ug.actor { script = "../trees/classic/monopodial.lua", seed = 1, position = { 2, 0, 12 } },
    ug.actor { script = "../trees/classic/sympodial.lua", seed = 1, position = { 22, 0, 0 } },
  },
}
