-- Boulders that have collision, a light, and a marker with data.
return ug.dungeon {
  room_count = 2, torches = false,
  props = {
    ug.prop {
      name = "hoard", shape = "boulder", where = "room_floor", light = 5, shadows = true,
      marker = "chest", data = { gold = 10, locked = true, owner = "king", kind = "oak" },
    },
  },
}
