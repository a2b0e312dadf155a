class_name Game
extends Node3D
## Leads from the menu through a mission and back. The game follows chapter 8 of Vidal,
## Noise-basierte Generierung von 3D Welten für eine VR Flugsimulation, 2022.

enum State { LOADING, MENU, READY, FLYING, PAUSED }

## The bike starts near this point, with this many metres of air around it.
const START: Vector3 = Vector3(0.0, 35.0, 0.0)
const START_CLEARANCE: float = 10.0

@export var difficulties: Array[Difficulty]
@export var settings_path: String = "user://flight.cfg"

var state: State = State.LOADING
var settings: Settings
var mission: Mission

var _after_loading: Callable
var _settled_frames: int = 0

@onready var terrain: UndergrowthTerrain = $Terrain
@onready var controls: Controls = $Controls
@onready var bike: Bike = $Bike
@onready var items: Items = $Items
@onready var menu: Menu = $Bike/Menu
@onready var _headset: Headset = $Bike/Headset
@onready var _dashboard: Dashboard = $Bike/Model/Dashboard
@onready var _sandstorm: Sandstorm = $Sandstorm
@onready var _drill_ray: DrillRay = $DrillRay
@onready var _pages: Pages = Pages.new(self)


func _ready() -> void:
	settings = Settings.new(settings_path)
	controls.pressed.connect(_on_pressed)
	_headset.focus_lost.connect(pause)
	get_window().focus_exited.connect(_on_window_left)
	terrain.built.connect(_on_terrain_built)
	terrain.failed.connect(_fail)
	_load_canyon(show_main_menu)


func _process(seconds: float) -> void:
	if state == State.LOADING:
		_wait_for_chunks()
	elif state == State.FLYING:
		_advance_mission(seconds)


func difficulty() -> Difficulty:
	return difficulties[settings.value_of("difficulty")]


## Loads a canyon, and then waits for a button, so that a player who leans has time to lie level.
func start_mission(is_new_canyon: bool) -> void:
	if is_new_canyon:
		terrain.seed = randi()
	_load_canyon(_wait_for_button)


func pause() -> void:
	if state == State.FLYING:
		_enter(State.PAUSED)
		_pages.show_pause()


func fly() -> void:
	_enter(State.FLYING)
	menu.hide()


func show_main_menu() -> void:
	_enter(State.MENU)
	_pages.show_main()


## Pausing the tree also stops the terrain's clock, so that no tunnel closes meanwhile.
func _enter(next: State) -> void:
	state = next
	get_tree().paused = state == State.PAUSED
	_sandstorm.is_blinding = state == State.LOADING


## Builds the canyon in the background, because a headset must get its frames even now.
func _load_canyon(then: Callable) -> void:
	_enter(State.LOADING)
	_pages.show_loading()
	_after_loading = then
	_settled_frames = 0
	_dashboard.watch(null)
	terrain.set_parameter("narrowness", difficulty().narrowness)
	terrain.rebuild()  # This also forgets the last mission's tunnels.


func _on_terrain_built() -> void:
	if state != State.LOADING:
		return
	var start: Variant = terrain.find_spawn(START, START_CLEARANCE)
	if start == null:
		_fail("This canyon has no room to start in.")
	else:
		_set_up_mission(start)


## The terrain looks for its target once a frame, so at first it is settled around the old place.
func _wait_for_chunks() -> void:
	_settled_frames = _settled_frames + 1 if terrain.is_settled() else 0
	if _settled_frames > 2:
		_headset.recenter()
		_after_loading.call()


func _wait_for_button() -> void:
	_enter(State.READY)
	_pages.show_ready()


func _advance_mission(seconds: float) -> void:
	mission.step(controls, seconds)
	if mission.is_over():
		_enter(State.MENU)
		_pages.show_result(settings.keep_score(int(mission.score)))


func _set_up_mission(start: Transform3D) -> void:
	bike.reset(start, difficulty())
	bike.sensitivity = settings.value_of("sensitivity")
	controls.forward_dives = settings.value_of("forward_dives")
	items.reset(bike.position)
	mission = Mission.new(bike, items, difficulty(), settings.value_of("seconds"))
	mission.drilled.connect(_drill_ray.fire.bind(difficulty().drill_radius))
	_dashboard.watch(mission)
	var environment: Environment = terrain.create_environment()
	# Even light leaves shaded walls flat, so the Sky and Bounce lights take over most of it.
	environment.ambient_light_energy = 0.3
	environment.fog_density /= 2.0  # Clearer air shows the items from afar.
	_sandstorm.set_environment(environment)


func _fail(reason: String) -> void:
	_enter(State.MENU)
	_pages.show_failure(reason)


func _on_pressed(button: StringName) -> void:
	match [state, button]:
		[State.READY, _]:
			_headset.recenter()
			fly()
		[State.FLYING, &"drill"]:
			mission.drill()
		[State.FLYING, &"pause"]:
			pause()
		[State.PAUSED, &"pause"]:
			fly()
		[State.MENU, &"speed"], [State.PAUSED, &"speed"]:
			menu.choose()


## A player in a headset does not see the window, and does not care whether it has the focus.
func _on_window_left() -> void:
	if not get_viewport().use_xr:
		pause()
