-- A pole whose images Godot imports. run.sh draws them, and an export must still pack them raw.
return ug.lsystem_tree {
  foliage = false,
  bark = { texture = ug.param("image", "first.png"), normal_texture = "../first.png" },
}
