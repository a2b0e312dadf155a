class_name Pages
extends RefCounted
## What the menu says, and what its entries do.

const STORY: String = """A sandstorm has wrecked your expedition's ship, and strewn its mineral \
samples over these gorges. You have found a bike and called for help. Stay in the air until it \
comes, and save what you can."""
const TUTORIAL: String = """Fly within 14 m of rock or water to score: the nearer, faster and \
longer, the more. Touch neither. Boost through tight bends. Drill through walls, but be out before \
the tunnel closes. The storm keeps you in the canyon."""

var _game: Game


func _init(game: Game) -> void:
	_game = game


func show_main() -> void:
	var best: String = "Best on %s: %d" % [_game.difficulty().title, _game.settings.best_score()]
	_game.menu.open("CANYON FLIGHT", best, [
		Menu.Entry.new("Fly this canyon", _game.start_mission.bind(false)),
		Menu.Entry.new("New canyon", _game.start_mission.bind(true)),
		Menu.Entry.new("Settings", _show_settings),
		Menu.Entry.new("Story", _show_text.bind("STORY", STORY)),
		Menu.Entry.new("How to play", _show_text.bind("HOW TO PLAY", TUTORIAL)),
		Menu.Entry.new("Quit", _game.get_tree().quit),
	])


func show_loading() -> void:
	_game.menu.open("LOADING", "The dust is settling.", [])


func show_ready() -> void:
	_game.menu.open("READY", "Lie level and look ahead.\nPress any button to start.", [])


func show_pause() -> void:
	_game.menu.open("PAUSED", "", [
		Menu.Entry.new("Fly on", _game.fly),
		Menu.Entry.new("Give up", _game.show_main_menu),
	])


func show_result(is_best: bool) -> void:
	var text: String = "%d points\n" % _game.mission.score
	text += "That is your best yet." if is_best else "Best: %d" % _game.settings.best_score()
	_game.menu.open("CRASHED" if _game.bike.has_crashed else "RESCUED", text, [
		Menu.Entry.new("Fly again", _game.start_mission.bind(false)),
		Menu.Entry.new("Main menu", show_main),
	])


func show_failure(reason: String) -> void:
	_show_text("NO CANYON", reason)


func _show_text(title: String, text: String) -> void:
	_game.menu.open(title, text, [Menu.Entry.new("Back", show_main)])


func _show_settings(selected: int = 0) -> void:
	var settings: Settings = _game.settings
	var pitch: String = "dives" if settings.value_of("forward_dives") else "climbs"
	_game.menu.open("SETTINGS", "Best score: %d" % settings.best_score(), [
		_setting("Difficulty: %s" % _game.difficulty().title, "difficulty"),
		_setting("Mission: %d s" % settings.value_of("seconds"), "seconds"),
		_setting("Turning: %d%%" % (100.0 * settings.value_of("sensitivity")), "sensitivity"),
		_setting("Stick forward %s" % pitch, "forward_dives"),
		Menu.Entry.new("Forget best scores", _confirm_forgetting),
		Menu.Entry.new("Back", show_main),
	], selected)


func _setting(text: String, setting: String) -> Menu.Entry:
	return Menu.Entry.new(text, _change.bind(1, setting), _change.bind(setting))


func _change(step: int, setting: String) -> void:
	_game.settings.change(step, setting)
	_show_settings(_game.menu.selected)


func _confirm_forgetting() -> void:
	_game.menu.open("BEST SCORES", "Forget them for every difficulty?", [
		Menu.Entry.new("Keep them", _show_settings),
		Menu.Entry.new("Forget them", _forget_scores),
	])


func _forget_scores() -> void:
	_game.settings.forget_scores()
	_show_settings()
