return ug.dungeon { cave = require "../caves/corridor", room_count = 3, walkable = false }
