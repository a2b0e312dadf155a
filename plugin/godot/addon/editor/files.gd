@tool
extends RefCounted
## Lists files that are no resources, which Godot's file system dock does not know.

const ADDON: String = "res://addons/undergrowth/"
const SHIPPED: String = ADDON + "scripts/"


## Returns the files under a folder whose names end so, apart from those that Godot ignores.
static func under(folder: String, ending: String) -> PackedStringArray:
	var found: PackedStringArray = []
	if FileAccess.file_exists(folder.path_join(".gdignore")):
		return found
	for file: String in DirAccess.get_files_at(folder):
		if file.ends_with(ending):
			found.append(folder.path_join(file))
	for inner: String in DirAccess.get_directories_at(folder):
		if not inner.begins_with("."):
			found.append_array(under(folder.path_join(inner), ending))
	return found
