class_name Pilot
extends RefCounted
## Plays through the game's input actions alone, along the paths of Godot's navigation.

const CELL: float = 0.2
const CELL_HEIGHT: float = 0.05
## No frame moves a running player further than this many metres, a step or a fall included.
const LONGEST_MOVE: float = 0.6

var metres: float = 0.0
var trouble: String = ""

var _player: Player
var _tree: SceneTree
var _map: RID
var _region: RID
var _link: RID


func _init(player: Player) -> void:
	_player = player
	_tree = player.get_tree()
	_map = NavigationServer3D.map_create()
	NavigationServer3D.map_set_cell_size(_map, CELL)
	NavigationServer3D.map_set_cell_height(_map, CELL_HEIGHT)
	NavigationServer3D.map_set_merge_rasterizer_cell_scale(_map, 0.01)
	NavigationServer3D.map_set_use_edge_connections(_map, false)
	NavigationServer3D.map_set_use_async_iterations(_map, false)
	NavigationServer3D.map_set_active(_map, true)
	_region = NavigationServer3D.region_create()
	NavigationServer3D.region_set_use_async_iterations(_region, false)
	NavigationServer3D.region_set_map(_region, _map)
	_link = NavigationServer3D.link_create()


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for rid: RID in [_link, _region, _map]:
			NavigationServer3D.free_rid(rid)


## Bakes the static colliders under a node, the closed door among them.
func bake(world: Node3D) -> void:
	var mesh: NavigationMesh = NavigationMesh.new()
	mesh.geometry_parsed_geometry_type = NavigationMesh.PARSED_GEOMETRY_STATIC_COLLIDERS
	mesh.cell_size = CELL
	mesh.cell_height = CELL_HEIGHT
	mesh.agent_radius = 0.4
	mesh.agent_height = 1.8
	# Recast allows this climb from each cell to the next. With the walker's 0.45 m, it would lead
	# over a rim that rises by twice that within the body's radius.
	mesh.agent_max_climb = 0.3
	mesh.agent_max_slope = 45
	mesh.edge_max_error = 1.0
	mesh.edge_max_length = 6.0
	mesh.filter_low_hanging_obstacles = true
	mesh.filter_walkable_low_height_spans = true
	var source: NavigationMeshSourceGeometryData3D = NavigationMeshSourceGeometryData3D.new()
	NavigationServer3D.parse_source_geometry_data(mesh, source, world)
	NavigationServer3D.bake_from_source_geometry_data(mesh, source)
	NavigationServer3D.region_set_navigation_mesh(_region, mesh)
	await wait(3)


## Tells the navigation that there is now a way between two points.
func link(from: Vector3, to: Vector3) -> void:
	NavigationServer3D.link_set_start_position(_link, from)
	NavigationServer3D.link_set_end_position(_link, to)
	NavigationServer3D.link_set_map(_link, _map)
	await wait(3)


## Returns the path from the player to a point, or an empty one if the navigation knows none.
func find_path(target: Vector3) -> PackedVector3Array:
	var query: NavigationPathQueryParameters3D = NavigationPathQueryParameters3D.new()
	query.map = _map
	query.start_position = _player.global_position
	query.target_position = target
	query.path_search_max_polygons = 0
	var found: NavigationPathQueryResult3D = NavigationPathQueryResult3D.new()
	NavigationServer3D.query_path(query, found)
	if found.path.is_empty() or found.path[-1].distance_to(target) > 0.7:
		return PackedVector3Array()
	return found.path


## Runs to a point, without jumping, or until the game stops the player. A failure sets `trouble`.
func go_to(target: Vector3) -> bool:
	var path: PackedVector3Array = find_path(target)
	if path.is_empty():
		trouble = "there is no path from %v to %v" % [_player.global_position, target]
	for corner: Vector3 in path:
		var frames: float = 120 + 30 * _level_offset(corner).length()
		while _level_offset(corner).length() > 0.2 and _player.can_process() and not trouble:
			await push(_level_offset(corner))
			frames -= 1
			if frames < 0:
				trouble = "it is stuck at %v, bound for %v" % [_player.global_position, corner]
	release()
	if not trouble and _player.global_position.distance_to(target) > 1.5:
		trouble = "it has ended at %v, and not at %v" % [_player.global_position, target]
	return not trouble


## Holds the left stick in a direction of the world for one frame.
func push(direction: Vector3) -> void:
	var stick: Vector3 = _player.global_basis.inverse() * direction.normalized()
	Input.action_press("run")
	Input.action_press("move_right", maxf(stick.x, 0))
	Input.action_press("move_left", maxf(-stick.x, 0))
	Input.action_press("move_back", maxf(stick.z, 0))
	Input.action_press("move_forward", maxf(-stick.z, 0))
	var before: Vector3 = _player.global_position
	await _tree.process_frame
	var moved: float = before.distance_to(_player.global_position)
	metres += moved
	if moved > LONGEST_MOVE:
		trouble = "it has moved %.2f m in a frame, from %v" % [moved, before]


func release() -> void:
	for action: String in ["run", "move_right", "move_left", "move_back", "move_forward"]:
		Input.action_release(action)


func tap(action: String) -> void:
	for is_pressed: bool in [true, false]:
		var event: InputEventAction = InputEventAction.new()
		event.action = action
		event.pressed = is_pressed
		Input.parse_input_event(event)
		await wait(2)


func wait(frames: int) -> void:
	for frame: int in frames:
		await _tree.process_frame


func _level_offset(point: Vector3) -> Vector3:
	return (point - _player.global_position).slide(Vector3.UP)
