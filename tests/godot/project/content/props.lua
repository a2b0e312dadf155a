-- Props whose name Godot would take for an instruction, with data and a light that casts shadows.
return ug.dungeon {
  room_count = 2, torches = false,
  props = {
    ug.prop {
      name = "cart_wheel", shape = "boulder", where = "room_floor", light = 5, shadows = true,
      marker = "chest", data = { gold = 10, locked = true, owner = "king" },
    },
  },
}
