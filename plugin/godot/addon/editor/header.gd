@tool
extends VBoxContainer
## The top of a node's inspector: its buttons, and its last error or warnings.

const Actions := preload("actions.gd")
const Files := preload("files.gd")

var node: UndergrowthNode3D
var note: Label = Label.new()
var buttons: HFlowContainer = HFlowContainer.new()
## These are disabled until there is a result for them to work on.
var need_result: Array[Button] = []
var unpack: Button


func _init(inspected: UndergrowthNode3D) -> void:
	node = inspected
	add_child(buttons)
	add_child(note)
	note.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	add_script_menu()
	add_button("New Seed", "Grow another of the same kind.", Actions.reseed)
	add_button("Rebuild", "Read the script again, and make the nodes anew.", Actions.rebuild)
	need_result.append(add_button("Add Sky", "Add a sun, sky and fog that suit it.", Actions.add_sky))
	if node is UndergrowthActor:
		var help: String = "Replace it by a scene of ordinary nodes, which needs no add-on."
		need_result.append(add_button("Bake", help, Actions.bake))
		unpack = add_button("Unpack Level", "Make its actors nodes of this scene.", Actions.unpack)


func _process(_delta: float) -> void:
	if not is_instance_valid(node):
		return
	var error: String = "" if node.is_building() else node.get_error()
	var warnings: String = "\n".join(node.get_warnings())
	note.text = "Growing..." if node.is_building() else error if error else warnings
	note.text = note.text if note.text else "Built" if node.script_path else "Pick a script."
	var color: String = "error_color" if error else "warning_color" if warnings else "font_color"
	note.self_modulate = get_theme_color(color, "Editor")
	for button: Button in need_result:
		button.disabled = node.is_building() or error != "" or node.script_path == ""
	if unpack:
		unpack.visible = not (node as UndergrowthActor).get_actors().is_empty()


func add_button(text: String, help: String, action: Callable) -> Button:
	var button: Button = Button.new()
	button.text = text
	button.tooltip_text = help
	# An action may change the selection, which frees this button.
	button.pressed.connect(action.bind(node), CONNECT_DEFERRED)
	buttons.add_child(button)
	return button


func add_script_menu() -> void:
	var menu: MenuButton = MenuButton.new()
	menu.text = "Pick Script"
	menu.flat = false
	buttons.add_child(menu)
	menu.about_to_popup.connect(fill_script_menu.bind(menu.get_popup()))


## The project's own scripts come first, and then a submenu for each folder of shipped ones.
func fill_script_menu(menu: PopupMenu) -> void:
	menu.clear(true)
	var submenus: Dictionary[String, PopupMenu] = {}
	for path: String in Files.under("res://", ".lua"):
		if not path.begins_with(Files.SHIPPED):
			add_script(submenu_for(menu, submenus, "This project"), path.trim_prefix("res://"), path)
	for path: String in Files.under(Files.SHIPPED, ".lua"):
		var short: String = path.trim_prefix(Files.SHIPPED)
		var folder: String = short.get_slice("/", 0)
		if node is UndergrowthActor or folder == "terrain":
			var label: String = short.trim_prefix(folder + "/").get_basename()
			add_script(submenu_for(menu, submenus, folder.capitalize()), label, short)


func submenu_for(menu: PopupMenu, submenus: Dictionary[String, PopupMenu], title: String) -> PopupMenu:
	if not submenus.has(title):
		var submenu: PopupMenu = PopupMenu.new()
		submenu.index_pressed.connect(pick.bind(submenu))
		menu.add_submenu_node_item(title, submenu)
		submenus[title] = submenu
	return submenus[title]


func add_script(menu: PopupMenu, label: String, path: String) -> void:
	menu.add_item(label)
	menu.set_item_metadata(menu.item_count - 1, path)


func pick(index: int, menu: PopupMenu) -> void:
	Actions.change.call_deferred(node, "script_path", menu.get_item_metadata(index), "Pick Script")
