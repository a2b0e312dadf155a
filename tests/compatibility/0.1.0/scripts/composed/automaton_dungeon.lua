return ug.dungeon {
  cave = ug.automaton {
    size = { 24, 10, 24 }, boundary = "alive", tunnels = true, cell_size = 2, detail = 4,
  },
  room_count = 4, locks = 1,
}
