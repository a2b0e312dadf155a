class_name Settings
extends RefCounted
## The player's choices and best scores, which are kept between games.

## Each setting is one of these values, and at first the first of them.
const CHOICES: Dictionary[String, Array] = {
	"difficulty": [1, 2, 0],
	"seconds": [90, 180, 30, 60],
	"sensitivity": [1.0, 1.25, 1.5, 0.5, 0.75],
	"forward_dives": [true, false],
}

var _path: String
var _file: ConfigFile = ConfigFile.new()


func _init(path: String) -> void:
	_path = path
	if FileAccess.file_exists(path) and _file.load(path) != OK:
		push_warning("%s is damaged, so it is set aside as %s.bad." % [path, path])
		DirAccess.rename_absolute(path, path + ".bad")


func value_of(setting: String) -> Variant:
	return CHOICES[setting][_index_of(setting)]


## Goes on to a setting's next value for a step of 1, and back for -1.
func change(step: int, setting: String) -> void:
	var values: Array = CHOICES[setting]
	_file.set_value("settings", setting, values[posmod(_index_of(setting) + step, values.size())])
	_save()


## Returns the best score for the chosen difficulty and length of mission.
func best_score() -> int:
	return type_convert(_file.get_value("best", _score_key(), 0), TYPE_INT)


## Stores a score if it is the best so far, and returns whether it is.
func keep_score(score: int) -> bool:
	if score <= best_score():
		return false
	_file.set_value("best", _score_key(), score)
	_save()
	return true


func forget_scores() -> void:
	if _file.has_section("best"):
		_file.erase_section("best")
		_save()


func _index_of(setting: String) -> int:
	return maxi(CHOICES[setting].find(_file.get_value("settings", setting, "")), 0)


func _score_key() -> String:
	return "difficulty_%d_seconds_%d" % [value_of("difficulty"), value_of("seconds")]


## Writes beside the file first, so that a failure leaves the earlier one whole.
func _save() -> void:
	var error: Error = _file.save(_path + ".new")
	if error == OK:
		error = DirAccess.rename_absolute(_path + ".new", _path)
	if error != OK:
		push_error("Cannot write %s: %s." % [_path, error_string(error)])
