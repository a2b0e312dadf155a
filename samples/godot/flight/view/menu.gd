class_name Menu
extends Node3D
## A hologram in front of the bike, which the two axes and one button work. It hangs a little below
## the eyes, because a player who lies on a lean device cannot look up for long.

## An axis counts as pushed beyond the first of these, and as let go again within the second.
const PUSHED: float = 0.6
const LET_GO: float = 0.3
## These are in metres, on the panel.
const ROW_HEIGHT: float = 0.135
const LAST_ROW_Y: float = -0.5

@export var controls: Controls

var entries: Array[Entry] = []
var selected: int = 0

var _is_pushed: bool = false

@onready var title: Label3D = $Panel/Title
@onready var text: Label3D = $Panel/Text
@onready var _rows: Node3D = $Panel/Rows
@onready var _cursor: Node3D = $Panel/Cursor


class Entry:
	var text: String
	var choose: Callable
	## If there is one, this is called with -1 for left, and with 1 for right.
	var adjust: Callable

	func _init(new_text: String, on_choose: Callable, on_adjust: Callable = Callable()) -> void:
		text = new_text
		choose = on_choose
		adjust = on_adjust


func _process(_seconds: float) -> void:
	var stick: Vector2 = controls.stick()
	var was_pushed: bool = _is_pushed
	_is_pushed = stick.length() > (LET_GO if was_pushed else PUSHED)
	if was_pushed or not _is_pushed or not visible or entries.is_empty():
		return
	if absf(stick.y) > absf(stick.x):
		_select(posmod(selected - int(signf(stick.y)), entries.size()))
	elif entries[selected].adjust.is_valid():
		entries[selected].adjust.call(int(signf(stick.x)))


## Shows a page of up to six entries.
func open(new_title: String, new_text: String, new_entries: Array[Entry], first: int = 0) -> void:
	title.text = new_title
	text.text = new_text
	entries = new_entries
	for index: int in _rows.get_child_count():
		var row: Label3D = _rows.get_child(index)
		row.visible = index < entries.size()
		if row.visible:
			var entry: Entry = entries[index]
			row.text = "‹  %s  ›" % entry.text if entry.adjust.is_valid() else entry.text
			row.position.y = _height_of(index)
	_select(first)
	show()


func choose() -> void:
	entries[selected].choose.call()


func _select(index: int) -> void:
	selected = index
	_cursor.visible = not entries.is_empty()
	_cursor.position.y = _height_of(index)


func _height_of(index: int) -> float:
	return LAST_ROW_Y + ROW_HEIGHT * (entries.size() - 1 - index)
